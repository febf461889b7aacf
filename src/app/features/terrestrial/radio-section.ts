import { html, type TemplateResult } from 'lit';
import { computed } from 'nanostores';
import { thresholdDbm } from '../../../engine/terrestrial/link-budget';
import { applyBand, BANDS } from '../../../project/bands';
import { $project, editSettings, replaceProject } from '../../state/project';
import { watch } from '../../state/watch';
import { disclosure, section } from '../../ui/blocks';
import { fieldGrid, selectField } from '../../ui/fields';
import { formatNumber, formatPower } from '../../ui/format';
import { SettingsForm } from '../../ui/settings-form';
import { gainField, heightField, powerField } from '../../ui/unit-fields';
import { rangeWarning } from './range-warnings';

const $radio = computed($project, ({ radio }) => radio);

const form = new SettingsForm(
  () => watch($radio),
  (changes, label) => editSettings(label, (draft) => Object.assign(draft.radio, changes)),
);

const BAND_CHOICES = Object.entries(BANDS).map(([value, { name, group }]) => ({ value, label: name, group }));

function bandName(id: string | undefined): string | undefined {
  const band = BAND_CHOICES.find(({ value }) => value === id);
  return (
    band && (/^(Band|n\d|\d)/.test(band.label) ? `${band.group} ${band.label.replace('Band', 'band')}` : band.label)
  );
}

export function radioSection(): TemplateResult {
  const radio = watch($radio);
  const neededDbm = thresholdDbm(radio);
  return section(
    { title: 'Band and radio', summary: bandName(radio.band) },
    fieldGrid(
      selectField({
        label: 'Band preset',
        hint: 'Fills in typical equipment for the receiver and for every sector. Check it against your licence.',
        wide: true,
        value: radio.band,
        options: BAND_CHOICES,
        onChange: (id) => replaceProject('Change band', applyBand($project.get(), id)),
      }),
      heightField({
        ...form.bind('heightM', 'Receiver height', 'Above the ground, everywhere on the map.'),
        warning: rangeWarning('rxHeightM', radio.heightM),
      }),
      form.number('fadeMarginDb', 'Fade margin', 'dB', {
        hint: 'Signal held in reserve against fading and the model’s error.',
      }),
    ),
    disclosure(
      { title: 'Receiver', summary: `needs ${formatNumber(neededDbm, 1)} dBm` },
      fieldGrid(
        gainField(form.bind('gainDbi', 'Receiver gain')),
        form.number('lossDb', 'Cable and body loss', 'dB'),
        form.number('bandwidthKHz', 'Bandwidth', 'kHz'),
        form.number('noiseFigureDb', 'Noise figure', 'dB', {
          hint: 'The noise that the receiver adds to thermal noise.',
        }),
        form.number('requiredSnrDb', 'Required SNR', 'dB', {
          hint: 'The signal-to-noise ratio at which the link just works.',
        }),
        form.number('subcarrierKHz', 'Subcarriers', 'kHz', {
          hint: 'Their spacing, for RSRP: 15 kHz in LTE, 30 or 120 kHz in 5G.',
        }),
      ),
      html`<p class="hint note">Sensitivity ${formatNumber(neededDbm - radio.fadeMarginDb, 1)} dBm, before the fade margin.</p>`,
    ),
    disclosure(
      { title: 'Talk-back and network', summary: `${formatPower(radio.txPowerDbm)}, ${radio.loadPct} % load` },
      fieldGrid(
        powerField(form.bind('txPowerDbm', 'Mobile’s power', 'What the receiver transmits when it talks back.')),
        form.number('siteNoiseFigureDb', 'Site noise figure', 'dB'),
        form.number('uplinkSharePct', 'Uplink share', '%', {
          hint: 'How much of the channel the mobile fills when it talks back.',
        }),
        form.number('loadPct', 'Load', '%', { hint: 'For SINR: the share of the time that other sectors transmit.' }),
        form.number('shadowingDb', 'Shadowing', 'dB', {
          hint: 'For the probability of coverage: the standard deviation of the signal within a cell.',
        }),
      ),
    ),
  );
}
