import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { computed } from 'nanostores';
import type { Propagation } from '../../../project/propagation';
import { POLARIZATIONS } from '../../../propagation/link-budget';
import { ENVIRONMENTS } from '../../../propagation/terrestrial/auto';
import type { ModelInfo } from '../../../propagation/terrestrial/model';
import { withDefaults } from '../../../propagation/terrestrial/parameters';
import {
  DIFFRACTION_IDS,
  MAP_MODEL_IDS,
  MODEL_IDS,
  MODELS,
  type ModelId,
} from '../../../propagation/terrestrial/registry';
import { $project, editSettings } from '../../state/project';
import { watch } from '../../state/watch';
import { disclosure, section } from '../../ui/blocks';
import { fieldGrid, type SelectOption, switchField } from '../../ui/fields';
import { formatFrequency, sentenceCase } from '../../ui/format';
import { SettingsForm } from '../../ui/settings-form';
import type { Content } from '../../ui/view';
import { parameterField } from './parameter-field';
import { $coverageResult } from './state';

const $propagation = computed($project, ({ propagation }) => propagation);
const $modelInUse = computed($coverageResult, (result) => result?.coverage.model);

const MODEL_CHOICES: SelectOption<Propagation['model']>[] = [
  { value: 'auto', label: 'Auto' },
  ...MAP_MODEL_IDS.map((value) => ({
    value,
    label: MODELS[value].name,
    group: MODELS[value].kind === 'path' ? 'Over the terrain profile' : 'By distance',
  })),
];
const DIFFRACTION_CHOICES: SelectOption<Propagation['diffraction']>[] = [
  { value: 'none', label: 'None' },
  ...DIFFRACTION_IDS.map((value) => ({ value, label: MODELS[value].name })),
];
const ADD_ON_IDS = MODEL_IDS.filter((id) => MODELS[id].addOn);

function optionsNamedByValue<Value extends string>(values: readonly Value[]): SelectOption<Value>[] {
  return values.map((value) => ({ value, label: sentenceCase(value) }));
}

function change(changes: Partial<Propagation>, label: string): void {
  editSettings(label, (draft) => Object.assign(draft.propagation, changes));
}

const form = new SettingsForm(() => watch($propagation), change);

function parameterFields(id: ModelId, { parameters }: Propagation): Content {
  const specs = MODELS[id].parameters;
  const values = withDefaults(specs, parameters[id]);
  const fields = Object.entries(specs).map(([name, spec]) =>
    parameterField(spec, values[name], (value) =>
      editSettings(`Change ${spec.label.toLowerCase()}`, ({ propagation }) => {
        propagation.parameters[id] = { ...propagation.parameters[id], [name]: value };
      }),
    ),
  );
  return fields.length ? html`${keyed(id, fieldGrid(fields))}` : nothing;
}

function description({ summary, source, ranges: { frequencyMHz, distanceKm } }: ModelInfo): string {
  const limits = [frequencyMHz?.map(formatFrequency).join(' to '), distanceKm && `${distanceKm.join(' to ')} km`];
  return `${summary} ${[source, ...limits].filter(Boolean).join('; ')}.`;
}

function autoFields(): Content {
  const picked = watch($modelInUse)?.replaceAll('Auto: ', '');
  return [
    form.select('environment', 'Environment', optionsNamedByValue(ENVIRONMENTS)),
    html`<p class="hint note">Auto chooses by frequency and environment.${picked ? ` It has chosen ${picked}.` : ''}</p>`,
  ];
}

function modelFields(id: ModelId, propagation: Propagation): Content {
  const entry = MODELS[id];
  const diffraction = form.select('diffraction', 'Diffraction', DIFFRACTION_CHOICES, {
    label: 'Add terrain diffraction',
    hint: 'This model does not follow the terrain. A diffraction method adds the loss behind each hill.',
  });
  return [
    html`<p class="hint note">${description(entry)}</p>`,
    entry.kind === 'curve' ? diffraction : nothing,
    parameterFields(id, propagation),
  ];
}

function addOnFields(id: ModelId, propagation: Propagation): Content {
  const { name } = MODELS[id];
  const others = propagation.addOns.filter((other) => other !== id);
  const isOn = others.length < propagation.addOns.length;
  const onChange = (on: boolean): void =>
    change({ addOns: on ? [...others, id] : others }, `${on ? 'Add' : 'Remove'} ${name}`);
  return [
    switchField({ label: name, hint: description(MODELS[id]), value: isOn, onChange }),
    isOn ? parameterFields(id, propagation) : nothing,
  ];
}

export function modelSection(): TemplateResult {
  const propagation = watch($propagation);
  const { model, addOns, kFactor, polarization } = propagation;
  return section(
    { title: 'Model', summary: watch($modelInUse) || (model === 'auto' ? 'Auto' : MODELS[model].name) },
    form.select('model', 'Propagation model', MODEL_CHOICES),
    model === 'auto' ? autoFields() : modelFields(model, propagation),
    disclosure(
      { title: 'Indoors, trees and other losses', summary: addOns.length ? `${addOns.length} on` : 'none' },
      ADD_ON_IDS.map((id) => addOnFields(id, propagation)),
    ),
    disclosure(
      { title: 'Refraction and polarisation', summary: `k = ${Number(kFactor.toPrecision(3))}, ${polarization}` },
      fieldGrid(
        form.number('kFactor', 'k-factor', undefined, {
          hint: 'The effective radius of the earth over the true one: 4/3 in a standard atmosphere, 2/3 on a bad day for a microwave hop.',
          decimals: 3,
          step: 0.1,
        }),
        form.select('polarization', 'Polarisation', optionsNamedByValue(POLARIZATIONS)),
      ),
    ),
  );
}
