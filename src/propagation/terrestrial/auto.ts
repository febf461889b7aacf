import type { Link } from './model';
import type { Parameters } from './parameters';
import type { DiffractionId, ModelId } from './registry';

export const ENVIRONMENTS = ['open', 'rural', 'suburban', 'urban', 'forest', 'water', 'mountain'] as const;
export type Environment = (typeof ENVIRONMENTS)[number];

/** A model with the parameters that differ from its initial ones. */
export interface ModelChoice {
  id: ModelId;
  parameters?: Parameters;
}

/** What makes up a path's loss: one model, terrain diffraction if that model is a curve, and add-ons. */
export interface Recipe {
  model: ModelChoice;
  diffraction?: DiffractionId;
  addOns: ModelChoice[];
}

/** The recipe for a frequency and an environment. docs/models.md holds the table. */
export function autoRecipe({ frequencyMHz }: Link, environment: Environment): Recipe {
  const builtUp = environment === 'urban' || environment === 'suburban';
  if (builtUp && frequencyMHz >= 150 && frequencyMHz <= 2000) {
    const id = frequencyMHz <= 1500 ? 'hata' : 'cost231-hata';
    return { model: { id, parameters: { environment } }, diffraction: 'knife-edge', addOns: [] };
  }
  return { model: { id: 'delta-bullington' }, addOns: environment === 'forest' ? [{ id: 'weissberger' }] : [] };
}
