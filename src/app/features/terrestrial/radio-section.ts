import { html, type TemplateResult } from 'lit';
import { computed } from 'nanostores';
import { thresholdDbm } from '../../../engine/terrestrial/link-budget';
import { applyBand, BANDS } from '../../../project/bands';
import { $project, editSettings, replaceProject } from '../../state/project';
import { watch } from '../../state/watch';
import { settingsBinder } from '../../ui/bind';
import { disclosure, section } from '../../ui/blocks';
import { fieldGrid, numberField, selectField } from '../../ui/fields';
import { formatNumber, formatPower } from '../../ui/format';
import { gainField, heightField, powerField } from '../../ui/unit-fields';
import { rangeWarning } from './range-warnings';

const $radio = computed($project, ({ radio }) => radio);

const bind = settingsBinder(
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
        ...bind('heightM', 'Receiver height', 'Above the ground, everywhere on the map.'),
        warning: rangeWarning('rxHeightM', radio.heightM),
      }),
      numberField({
        ...bind('fadeMarginDb', 'Fade margin', 'Signal held in reserve against fading and the model’s error.'),
        unit: 'dB',
      }),
    ),
    disclosure(
      { title: 'Receiver', summary: `needs ${formatNumber(neededDbm, 1)} dBm` },
      fieldGrid(
        gainField(bind('gainDbi', 'Receiver gain')),
        numberField({ ...bind('lossDb', 'Cable and body loss'), unit: 'dB' }),
        numberField({ ...bind('bandwidthKHz', 'Bandwidth'), unit: 'kHz' }),
        numberField({
          ...bind('noiseFigureDb', 'Noise figure', 'The noise that the receiver adds to thermal noise.'),
          unit: 'dB',
        }),
        numberField({
          ...bind('requiredSnrDb', 'Required SNR', 'The signal-to-noise ratio at which the link just works.'),
          unit: 'dB',
        }),
        numberField({
          ...bind('subcarrierKHz', 'Subcarriers', 'Their spacing, for RSRP: 15 kHz in LTE, 30 or 120 kHz in 5G.'),
          unit: 'kHz',
        }),
      ),
      html`<p class="hint note">Sensitivity ${formatNumber(neededDbm - radio.fadeMarginDb, 1)} dBm, before the fade margin.</p>`,
    ),
    disclosure(
      { title: 'Talk-back and network', summary: `${formatPower(radio.txPowerDbm)}, ${radio.loadPct} % load` },
      fieldGrid(
        powerField(bind('txPowerDbm', 'Mobile’s power', 'What the receiver transmits when it talks back.')),
        numberField({ ...bind('siteNoiseFigureDb', 'Site noise figure'), unit: 'dB' }),
        numberField({
          ...bind('uplinkSharePct', 'Uplink share', 'How much of the channel the mobile fills when it talks back.'),
          unit: '%',
        }),
        numberField({
          ...bind('loadPct', 'Load', 'For SINR: the share of the time that other sectors transmit.'),
          unit: '%',
        }),
        numberField({
          ...bind(
            'shadowingDb',
            'Shadowing',
            'For the probability of coverage: the standard deviation of the signal within a cell.',
          ),
          unit: 'dB',
        }),
      ),
    ),
  );
}
