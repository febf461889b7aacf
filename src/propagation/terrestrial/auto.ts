import type { LinkParams, ValidRange } from './model';
import type { ModelParameters } from './parameters';
import { lapseRateFromK, refractivityFromK } from './refraction';
import { type DiffractionId, MODELS, type ModelId } from './registry';

export const ENVIRONMENTS = ['open', 'rural', 'suburban', 'urban', 'forest', 'water', 'mountain', 'factory'] as const;
export type Environment = (typeof ENVIRONMENTS)[number];

/** A model with those parameters that differ from its defaults. */
export interface ModelChoice {
  id: ModelId;
  parameters?: ModelParameters;
}

/** What makes up a path's loss: one model, terrain diffraction if that model is a curve, and add-ons. */
export interface ModelSelection {
  model: ModelChoice;
  diffraction?: DiffractionId;
  addOns: ModelChoice[];
}

/** A model is chosen where all of a rule's conditions hold. The frequency range defaults to the model's own. */
interface Rule {
  id: ModelId;
  environments: readonly Environment[];
  frequencyMHz?: ValidRange;
  txHeightM?: ValidRange;
  rxHeightM?: ValidRange;
  /** For a model with a refraction of its own: the k-factors that it can stand for. */
  kFactor?: ValidRange;
}

const TOWNS = ['suburban', 'urban'] as const;
const LOWLANDS = ['open', 'rural', 'forest', 'water', ...TOWNS] as const;
/** A receiver higher than this stands above a town's or a wood's clutter. */
const IN_CLUTTER: ValidRange = [0, 15];
const SMALL_CELL: ValidRange = [0, 15];
const MAST: ValidRange = [0, 200];

/** The first rule that fits wins. docs/models.md holds the same table. */
const RULES: readonly Rule[] = [
  { id: 'tr38901-inf', environments: ['factory'] },
  { id: 'walfisch-ikegami', environments: ['urban'], txHeightM: SMALL_CELL, rxHeightM: [0, 3] },
  { id: 'tr38901-umi', environments: TOWNS, txHeightM: SMALL_CELL, rxHeightM: IN_CLUTTER },
  { id: 'hata', environments: TOWNS, txHeightM: MAST, rxHeightM: IN_CLUTTER },
  { id: 'cost231-hata', environments: TOWNS, txHeightM: MAST, rxHeightM: IN_CLUTTER },
  { id: 'tr38901-uma', environments: TOWNS, txHeightM: [0, 50], rxHeightM: IN_CLUTTER },
  { id: 'p1546', environments: TOWNS, rxHeightM: IN_CLUTTER },
  { id: 'p1812', environments: LOWLANDS, kFactor: [1, 3] },
  {
    id: 'tr38901-rma',
    environments: ['rural'],
    frequencyMHz: [6000, 30_000],
    txHeightM: [10, 150],
    rxHeightM: [1, 10],
  },
  {
    id: 'itm',
    environments: [...LOWLANDS, 'mountain'],
    txHeightM: [0.5, 3000],
    rxHeightM: [0.5, 3000],
    kFactor: [1.24, 1.7],
  },
];

function within(value: number, range: ValidRange | undefined): boolean {
  return !range || (value >= range[0] && value <= range[1]);
}

function addOnsFor(id: ModelId, link: LinkParams, environment: Environment): ModelChoice[] {
  if (!within(link.rxHeightM, IN_CLUTTER) || MODELS[id].clutter === 'builtIn') return [];
  const addOn = environment === 'forest' ? 'p833' : TOWNS.some((town) => town === environment) && 'p2108';
  return addOn && within(link.frequencyMHz, MODELS[addOn].ranges.frequencyMHz) ? [{ id: addOn }] : [];
}

/** The models that Auto picks for a link and an environment. `excluded` are models that cannot serve this place. */
export function autoSelectModels(
  link: LinkParams,
  environment: Environment,
  excluded: readonly ModelId[] = [],
): ModelSelection {
  const fits = (rule: Rule): boolean =>
    rule.environments.includes(environment) &&
    !excluded.includes(rule.id) &&
    within(link.frequencyMHz, rule.frequencyMHz ?? MODELS[rule.id].ranges.frequencyMHz) &&
    within(link.kFactor, rule.kFactor) &&
    within(link.txHeightM, rule.txHeightM) &&
    within(link.rxHeightM, rule.rxHeightM);
  const id = RULES.find(fits)?.id ?? 'delta-bullington';
  const { kind, parameters: specs } = MODELS[id];
  const implied = {
    environment,
    surroundings: environment,
    deltaN: lapseRateFromK(link.kFactor),
    refractivity: refractivityFromK(link.kFactor),
  };
  return {
    model: { id, parameters: Object.fromEntries(Object.entries(implied).filter(([name]) => name in specs)) },
    diffraction: kind === 'curve' && environment !== 'factory' ? 'knife-edge' : undefined,
    addOns: addOnsFor(id, link, environment),
  };
}
