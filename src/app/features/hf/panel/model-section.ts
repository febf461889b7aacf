import { nothing, type TemplateResult } from 'lit';
import { HF_MODEL_IDS, HF_MODEL_NAMES, type HfModelId, type HfSettings } from '../../../../project/hf';
import { fitToProject } from '../../../state/workspace';
import { section } from '../../../ui/blocks';
import { fieldGrid, selectField } from '../../../ui/fields';
import { editHf, hfForm } from '../settings';
import { GROUND_CHOICES } from './antenna-fields';
import { voacapOptionFields } from './voacap-options';

const QUIRKS_HINT =
  "The ITU's own P.533 program, ITURHFProp, runs the sun an hour late and has other slips. Switch this on to reproduce its numbers.";

function modelField({ model, layer }: HfSettings): TemplateResult {
  const compared = layer === 'disagreement';
  return selectField<HfModelId | 'both'>({
    label: 'Model',
    hint: "P.533 is the ITU's method and lies closer to measured signals. VOACAP is what most operators know. Where the two disagree, trust either less.",
    wide: true,
    value: compared ? 'both' : model,
    options: [
      ...HF_MODEL_IDS.map((value) => ({ value, label: HF_MODEL_NAMES[value] })),
      { value: 'both', label: 'Map where they disagree' },
    ],
    onChange: (choice) =>
      editHf(choice === 'both' ? { layer: 'disagreement' } : { model: choice, layer: compared ? 'snr' : layer }),
  });
}

function setRadius(radiusKm: number | null): void {
  editHf({ radiusKm });
  fitToProject();
}

export function hfModelSection(settings: HfSettings): TemplateResult {
  const { model, radiusKm } = settings;
  const compared = settings.layer === 'disagreement';
  return section(
    {
      title: 'Model and area',
      summary: `${HF_MODEL_NAMES[settings.model]} · ${radiusKm ? `${radiusKm} km` : 'world'}`,
    },
    fieldGrid(
      modelField(settings),
      selectField({
        label: 'Ground wave over',
        hint: 'Near the transmitter the signal also follows the ground (ITU-R P.368). The skip zone lies between its end and the first hop of the sky wave.',
        wide: true,
        value: settings.ground ?? 'none',
        options: [...GROUND_CHOICES, { value: 'none' as const, label: 'None: sky wave alone' }],
        onChange: (ground) => editHf({ ground: ground === 'none' ? null : ground }),
      }),
      hfForm.optionalNumber('radiusKm', 'Map radius', 'km', {
        step: 100,
        placeholder: 'World',
        onChange: setRadius,
        onClear: () => setRadius(null),
      }),
      hfForm.optionalNumber('resolutionDeg', 'Cell size', '°', { step: 0.25, placeholder: 'Automatic' }),
      model === 'p533' || compared
        ? hfForm.switch('referenceQuirks', "Copy the ITU program's slips", QUIRKS_HINT)
        : nothing,
    ),
    model === 'voacap' || compared ? voacapOptionFields(settings.voacap) : nothing,
  );
}
