import { computed } from 'nanostores';
import { MODELS } from '../../../propagation/terrestrial/registry';
import { $project } from '../../state/project';
import { watch } from '../../state/watch';

/** Undefined for Auto, which picks a model that is in range. Where it cannot, the map's notices say so. */
const $chosenModel = computed($project, ({ propagation: { model } }) => (model === 'auto' ? undefined : MODELS[model]));

/** A warning for a field whose value is outside the range of the chosen model. */
export function rangeWarning(quantity: 'frequencyMHz' | 'txHeightM' | 'rxHeightM', value: number): string | undefined {
  const model = watch($chosenModel);
  const range = model?.ranges[quantity];
  if (!model || !range || (value >= range[0] && value <= range[1])) return undefined;
  return `${model.name} holds for ${range[0]} to ${range[1]} ${quantity === 'frequencyMHz' ? 'MHz' : 'm'}.`;
}
