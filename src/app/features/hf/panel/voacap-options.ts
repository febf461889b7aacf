import type { TemplateResult } from 'lit';
import type { VoacapOptions } from '../../../../project/hf-voacap';
import { ABSORPTION_VARIANTS, type AbsorptionVariant, FOF2_MAPS } from '../../../../propagation/hf/voacap/system';
import { nullable, settingsBinder } from '../../../ui/bind';
import { disclosure } from '../../../ui/blocks';
import { fieldGrid, numberField, selectField } from '../../../ui/fields';
import { editHf } from '../settings';

const VARIANT_NAMES: Readonly<Record<AbsorptionVariant, string>> = {
  W: 'W: standard',
  I: 'I: IONCAP',
  A: 'A: corrected',
  a: 'a: both I and A',
};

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
  const bind = settingsBinder(() => options, change);
  return disclosure(
    { title: 'VOACAP options', summary: `${options.coefficients} · ${options.absorption}` },
    fieldGrid(
      selectField({
        ...bind('coefficients', 'Map of foF2'),
        hint: 'The CCIR maps are those that VOACAP was fitted to. The URSI maps differ mostly over the oceans.',
        options: FOF2_MAPS.map((value) => ({ value, label: value })),
      }),
      selectField({
        ...bind('absorption', 'Absorption'),
        hint: "VOACAP's variants. I loses less at night, and A mends slips in reading the control points.",
        options: ABSORPTION_VARIANTS.map((value) => ({ value, label: VARIANT_NAMES[value] })),
      }),
      numberField({
        ...bind('minElevationDeg', 'Lowest take-off'),
        hint: 'Rays below this elevation are left out, as if hills or buildings stood in the way.',
        unit: '°',
      }),
      numberField({
        ...bind('rxEfficiencyDb', 'Receiving efficiency'),
        hint: 'A lossy receiving antenna takes in less noise by this much. Its gain already holds the loss for the signal.',
        unit: 'dB',
      }),
      numberField({
        ...nullable(bind('manMadeNoiseDbw3MHz', 'Man-made noise at 3 MHz')),
        unit: 'dBW/Hz',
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
