import type { TemplateResult } from 'lit';
import type { VoacapOptions } from '../../../../project/hf-voacap';
import { FOF2_MAPS } from '../../../../propagation/hf/voacap/system';
import { disclosure } from '../../../ui/blocks';
import { fieldGrid, labelledOptions, numberField } from '../../../ui/fields';
import { SettingsForm } from '../../../ui/settings-form';
import { editHf } from '../settings';

const FOF2_MAP_CHOICES = FOF2_MAPS.map((value) => ({ value, label: value }));
const ABSORPTION_CHOICES = labelledOptions({
  W: 'W: standard',
  I: 'I: IONCAP',
  A: 'A: corrected',
  a: 'a: both I and A',
});

const FACTOR_HINT = "Multiplies this layer's critical frequency, as a deck's FPROB card does.";
const FACTORS = [
  { label: 'E factor', hint: FACTOR_HINT },
  { label: 'F1 factor', hint: `${FACTOR_HINT} 0 leaves the layer out.` },
  { label: 'F2 factor', hint: FACTOR_HINT },
  { label: 'Sporadic E factor', hint: `${FACTOR_HINT} 0 leaves sporadic E out; 0.7 is usual when it is wanted.` },
];

/** Fields for what a deck can set beyond the common settings, so that the user sees all that affects the result. */
export function voacapOptionFields(options: VoacapOptions): TemplateResult {
  const change = (part: Partial<VoacapOptions>): void => editHf({ voacap: { ...options, ...part } });
  const form = new SettingsForm(() => options, change);
  return disclosure(
    { title: 'VOACAP options', summary: `${options.coefficients} · ${options.absorption}` },
    fieldGrid(
      form.select('coefficients', 'Map of foF2', FOF2_MAP_CHOICES, {
        hint: 'The CCIR maps are those that VOACAP was fitted to. The URSI maps differ mostly over the oceans.',
      }),
      form.select('absorption', 'Absorption', ABSORPTION_CHOICES, {
        hint: "VOACAP's variants. I loses less at night, and A mends slips in reading the control points.",
      }),
      form.number('minElevationDeg', 'Lowest take-off', '°', {
        hint: 'Rays below this elevation are left out, as if hills or buildings stood in the way.',
      }),
      form.number('rxEfficiencyDb', 'Receiving efficiency', 'dB', {
        hint: 'A lossy receiving antenna takes in less noise by this much. Its gain already holds the loss for the signal.',
      }),
      form.optionalNumber('manMadeNoiseDbw3MHz', 'Man-made noise at 3 MHz', 'dBW/Hz', {
        wide: true,
        placeholder: 'As "Local noise" says',
      }),
      FACTORS.map((factor, layer) =>
        numberField({
          ...factor,
          unit: '×',
          step: 0.1,
          value: options.fprob[layer],
          onChange: (value) => change({ fprob: options.fprob.with(layer, value) as VoacapOptions['fprob'] }),
        }),
      ),
    ),
  );
}
