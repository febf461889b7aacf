import { html, type TemplateResult } from 'lit';
import type { HfSettings } from '../../../../project/hf';
import {
  EMISSION_MODE_IDS,
  EMISSION_MODES,
  findEmissionMode,
  HF_BAND_PLAN_IDS,
  HF_BAND_PLANS,
  nearestBandMHz,
} from '../../../../project/hf-presets';
import { NOISE_ENVIRONMENTS, NOISE_IDS } from '../../../../propagation/hf/man-made-noise';
import { disclosure, section } from '../../../ui/blocks';
import { button, segmented } from '../../../ui/buttons';
import { fieldGrid, selectField } from '../../../ui/fields';
import { formatFrequency, formatNumber } from '../../../ui/format';
import { bandName, signalSummary, withUnit } from '../format';
import { editHf, hfForm } from '../settings';

function bandPicker({ bandPlan, frequencyMHz }: HfSettings): TemplateResult {
  return html`${segmented({
    label: 'Band plan',
    value: bandPlan,
    options: HF_BAND_PLAN_IDS.map((value) => ({ value, label: HF_BAND_PLANS[value].name })),
    onChange: (plan) =>
      plan === bandPlan || editHf({ bandPlan: plan, frequencyMHz: nearestBandMHz(plan, frequencyMHz) }),
  })}
    <div class="hf-bands" role="group" aria-label="Band">
      ${HF_BAND_PLANS[bandPlan].bands.map((band) =>
        button({
          label: band.name,
          title: formatFrequency(band.frequencyMHz),
          pressed: band.frequencyMHz === frequencyMHz,
          onClick: () => editHf({ frequencyMHz: band.frequencyMHz }),
        }),
      )}
    </div>`;
}

function receiverNeeds({ bandwidthHz, requiredSnrDb }: HfSettings): TemplateResult {
  return disclosure(
    { title: 'What the receiver needs', summary: `${formatNumber(requiredSnrDb)} dB in ${bandwidthHz} Hz` },
    fieldGrid(
      hfForm.number('requiredSnrDb', 'Required SNR', 'dB', {
        hint: 'The signal-to-noise ratio, in the bandwidth, at which the signal can be used.',
      }),
      hfForm.number('bandwidthHz', 'Bandwidth', 'Hz', { step: 100 }),
      hfForm.number('requiredReliabilityPct', 'Required reliability', '%', {
        hint: 'The lowest usable frequency (LUF) is the lowest that works on this share of days.',
      }),
    ),
  );
}

/** A VOACAP deck may give the noise as a number, which is used until the user chooses a class. */
function noiseField({ model, noise, voacap }: HfSettings): TemplateResult {
  const givenDbw = model === 'voacap' ? voacap.manMadeNoiseDbw3MHz : null;
  return selectField({
    label: 'Local noise',
    hint: 'Man-made noise round the receiver, by ITU-R P.372. Noise from lightning and the galaxy is added to it.',
    value: givenDbw === null ? noise : undefined,
    placeholder: withUnit(givenDbw, 'dBW/Hz'),
    options: NOISE_IDS.map((value) => ({ value, label: NOISE_ENVIRONMENTS[value].name })),
    onChange: (chosen) => editHf({ noise: chosen, voacap: { ...voacap, manMadeNoiseDbw3MHz: null } }),
  });
}

export function signalSection(settings: HfSettings): TemplateResult {
  return section(
    { title: 'Signal', summary: `${bandName(settings)} · ${signalSummary(settings)}`, open: true },
    bandPicker(settings),
    fieldGrid(
      hfForm.number('frequencyMHz', 'Frequency', 'MHz', { step: 0.1 }),
      hfForm.number('powerW', 'Power', 'W', { step: 10 }),
      selectField({
        label: 'Mode',
        hint: 'Sets the bandwidth and signal-to-noise ratio needed. SSB is voice, CW is Morse, FT8 is weak-signal data; AM and DRM are analogue and digital broadcasts.',
        value: findEmissionMode(settings),
        placeholder: 'Custom',
        options: EMISSION_MODE_IDS.map((value) => ({ value, label: EMISSION_MODES[value].name })),
        onChange: (id) =>
          editHf({ bandwidthHz: EMISSION_MODES[id].bandwidthHz, requiredSnrDb: EMISSION_MODES[id].requiredSnrDb }),
      }),
      noiseField(settings),
    ),
    receiverNeeds(settings),
  );
}
