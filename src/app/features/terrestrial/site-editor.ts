import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { formatPlace, parsePlace } from '../../../geo/coordinates';
import { valueAt } from '../../../geo/grid';
import type { Site } from '../../../project/site';
import { showPlace } from '../../state/map';
import { watch } from '../../state/watch';
import { iconButton } from '../../ui/buttons';
import { fieldGrid, labelledOptions, selectField, textField } from '../../ui/fields';
import { formatNumber } from '../../ui/format';
import { heightField } from '../../ui/unit-fields';
import type { Content } from '../../ui/view';
import { rangeWarning } from './range-warnings';
import { onOffButton, sectorEditor } from './sector-editor';
import { changeSite, deleteSite, mappedGroundM, setHeightReference, setSiteHeight } from './site-edits';
import { $coverageResult, $relief, $selectedSite } from './state';

/** A model that reads no terrain gives no ground height, and then the relief's serves. */
function siteGroundM(site: Site): number | undefined {
  const relief = watch($relief)?.elevation;
  const groundM = mappedGroundM(site, watch($coverageResult)) ?? (relief && valueAt(relief, site));
  return Number.isNaN(groundM) ? undefined : groundM;
}

function heightNote({ heightM, heightReference }: Site, groundM: number | undefined): string {
  if (groundM === undefined) return 'The height of the ground here is not known.';
  const other =
    heightReference === 'sea'
      ? `${formatNumber(heightM - groundM, 1)} m above it`
      : `at ${formatNumber(groundM + heightM)} m`;
  return `Ground ${formatNumber(groundM)} m above sea level, antenna ${other}.`;
}

function siteFields(site: Site): TemplateResult {
  const groundM = siteGroundM(site);
  const moveTo = (text: string): void => {
    const place = parsePlace(text);
    changeSite('Move site', site, place);
    showPlace(place);
  };
  return html`<div class="site-editor stack" role="group" aria-label="Selected site">
    <div class="name-row">
      ${textField({ label: 'Name', value: site.name, placeholder: site.id, onChange: (name) => changeSite('Rename site', site, { name }) })}
      ${onOffButton('site', site.enabled, (label, enabled) => changeSite(label, site, { enabled }))}
      ${iconButton({ label: 'Delete site', icon: 'trash', onClick: () => deleteSite(site) })}
    </div>
    ${fieldGrid(
      textField({
        label: 'Position',
        hint: 'Latitude and longitude, in degrees or in degrees, minutes and seconds, or a Maidenhead locator.',
        wide: true,
        value: formatPlace(site),
        onChange: moveTo,
      }),
      heightField({
        label: 'Antenna height',
        value: site.heightM,
        warning: site.heightReference === 'ground' ? rangeWarning('txHeightM', site.heightM) : undefined,
        onChange: (heightM) => setSiteHeight(site, heightM),
      }),
      selectField({
        label: 'Measured from',
        value: site.heightReference,
        options: labelledOptions({ ground: 'The ground', sea: 'Sea level' }),
        onChange: (reference) => setHeightReference(site, reference, groundM),
      }),
    )}
    <p class="hint note">${heightNote(site, groundM)}</p>
    ${sectorEditor(site)}
  </div>`;
}

/** Keyed, so that what was typed for one site is not left standing in the fields of the next. */
export function siteEditor(): Content {
  const site = watch($selectedSite);
  return site ? html`${keyed(site.id, siteFields(site))}` : nothing;
}
