import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { wrap } from '../../../core/math';
import type { Sector, Site } from '../../../project/site';
import { DIPOLE_GAIN_DBI } from '../../../propagation/link-budget';
import { watch } from '../../state/watch';
import { disclosure } from '../../ui/blocks';
import { iconButton, segmented } from '../../ui/buttons';
import { fieldGrid } from '../../ui/fields';
import { formatNumber, formatPower } from '../../ui/format';
import { SettingsForm } from '../../ui/settings-form';
import { gainField, powerField } from '../../ui/unit-fields';
import type { Content } from '../../ui/view';
import { patternField } from './pattern-field';
import { rangeWarning } from './range-warnings';
import { changeSector, cloneSector, deleteSector } from './site-edits';
import { $selectedSector, selectSite } from './state';

function radiatedPower({ powerDbm, feederLossDb, gainDbi }: Sector): string {
  const eirpDbm = powerDbm - feederLossDb + gainDbi;
  return `EIRP ${formatNumber(eirpDbm, 1)} dBm (${formatPower(eirpDbm)}), ERP ${formatPower(eirpDbm - DIPOLE_GAIN_DBI)}.`;
}

function antennaSummary({ gainDbi, horizontalBeamwidthDeg, patternId }: Sector): string {
  const shape = horizontalBeamwidthDeg >= 360 ? 'omnidirectional' : `${horizontalBeamwidthDeg}° beam`;
  return `${formatNumber(gainDbi, 1)} dBi, ${patternId === undefined ? shape : 'measured pattern'}`;
}

function sectorFields(site: Site, index: number): TemplateResult {
  const sector = site.sectors[index];
  const form = new SettingsForm(
    () => sector,
    (changes, label) => changeSector(label, site, index, changes),
  );
  // A measured pattern takes the place of the beam's shape.
  const disabled = sector.patternId !== undefined;
  return html`${fieldGrid(
    form.number('azimuthDeg', 'Azimuth', '°', {
      hint: 'Where the beam points, clockwise from true north.',
      min: -360,
      max: 720,
      onChange: (degrees) => changeSector('Change azimuth', site, index, { azimuthDeg: wrap(degrees, 360) }),
    }),
    form.number('tiltDeg', 'Downtilt', '°', {
      step: 0.5,
      hint: 'Electrical tilt. A positive angle lowers the beam all round.',
    }),
    powerField(form.bind('powerDbm', 'Power', 'At the transmitter’s output, before the feeder and the antenna.')),
    form.number('frequencyMHz', 'Frequency', 'MHz', { warning: rangeWarning('frequencyMHz', sector.frequencyMHz) }),
  )}
    <p class="hint note" title="Radiated along the beam. EIRP is against an isotropic antenna, ERP against a dipole.">${radiatedPower(sector)}</p>
    ${disclosure(
      { title: 'Antenna', summary: antennaSummary(sector) },
      fieldGrid(
        gainField(
          form.bind('gainDbi', 'Gain', 'dBi is over an isotropic antenna; dBd, over a dipole, reads 2.15 dB less.'),
        ),
        form.number('feederLossDb', 'Feeder loss', 'dB', { step: 0.5 }),
        form.number('horizontalBeamwidthDeg', 'Horizontal beam', '°', {
          hint: 'The width between the half-power points. 360 is omnidirectional.',
          disabled,
        }),
        form.number('verticalBeamwidthDeg', 'Vertical beam', '°', {
          hint: 'The height between the half-power points. 180 radiates equally at every angle.',
          disabled,
        }),
        form.number('frontToBackDb', 'Front-to-back', 'dB', {
          hint: 'How much weaker the signal is behind the antenna.',
          disabled,
        }),
        form.number('mechanicalTiltDeg', 'Mechanical tilt', '°', {
          step: 0.5,
          hint: 'Leans the whole antenna forward: the front goes down and the back up.',
        }),
      ),
      patternField(site, index),
    )}`;
}

/** Switches a site or a sector on or off. It stands out while that is off. */
export function onOffButton(noun: string, isOn: boolean, change: (label: string, isOn: boolean) => void): Content {
  const label = `Switch ${noun} ${isOn ? 'off' : 'on'}`;
  return iconButton({ label, icon: 'power', kind: isOn ? 'quiet' : 'primary', onClick: () => change(label, !isOn) });
}

export function sectorEditor(site: Site): Content {
  const index = Math.min(watch($selectedSector), site.sectors.length - 1);
  const sector: Sector | undefined = site.sectors[index];
  const tabs = site.sectors.map((_, value) => ({ value, label: String(value + 1) }));
  return html`<div class="sector-bar">
      <h3>${sector ? 'Sector' : 'No sector'}</h3>
      ${tabs.length > 1 ? segmented({ label: 'Sector', value: index, options: tabs, onChange: (picked) => selectSite(site.id, picked) }) : nothing}
      <div class="row">
        ${iconButton({
          label: sector ? 'Clone sector' : 'Add sector',
          icon: 'add',
          title: sector && 'Clone sector, turned by 120°',
          onClick: () => cloneSector(site, index),
        })}
        ${sector && onOffButton('sector', sector.enabled, (label, enabled) => changeSector(label, site, index, { enabled }))}
        ${iconButton({ label: 'Delete sector', icon: 'trash', disabled: site.sectors.length < 2, onClick: () => deleteSector(site, index) })}
      </div>
    </div>
    ${sector?.enabled === false ? html`<p class="warn note">This sector is switched off.</p>` : nothing}
    ${sector ? keyed(index, sectorFields(site, index)) : nothing}`;
}
