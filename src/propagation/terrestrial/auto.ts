import type { Link, Range } from './model';
import type { Parameters } from './parameters';
import { lapseRateOf, refractivityOf } from './refraction';
import { type DiffractionId, MODELS, type ModelId } from './registry';

export const ENVIRONMENTS = ['open', 'rural', 'suburban', 'urban', 'forest', 'water', 'mountain', 'factory'] as const;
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

/** A model is chosen where the row's conditions hold. Its frequencies are the model's own unless it names some. */
interface Row {
  id: ModelId;
  environments: readonly Environment[];
  frequencyMHz?: Range;
  txHeightM?: Range;
  rxHeightM?: Range;
  /** For a model with a refraction of its own: the k-factors that it can stand for. */
  kFactor?: Range;
}

const TOWNS = ['suburban', 'urban'] as const;
const LOWLANDS = ['open', 'rural', 'forest', 'water', ...TOWNS] as const;
/** A receiver higher than this stands above a town's or a wood's clutter. */
const IN_CLUTTER: Range = [0, 15];
const SMALL_CELL: Range = [0, 15];
const MAST: Range = [0, 200];

/** The first row that fits wins. docs/models.md holds the same table. */
const TABLE: readonly Row[] = [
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

function within(value: number, range: Range | undefined): boolean {
  return !range || (value >= range[0] && value <= range[1]);
}

function addOnsFor(id: ModelId, link: Link, environment: Environment): ModelChoice[] {
  if (!within(link.rxHeightM, IN_CLUTTER) || MODELS[id].clutter === 'builtIn') return [];
  const addOn = environment === 'forest' ? 'p833' : TOWNS.some((town) => town === environment) && 'p2108';
  return addOn && within(link.frequencyMHz, MODELS[addOn].ranges.frequencyMHz) ? [{ id: addOn }] : [];
}

/** The recipe for a link and an environment. `barred` are models that cannot serve this place. */
export function autoRecipe(link: Link, environment: Environment, barred: readonly ModelId[] = []): Recipe {
  const fits = (row: Row): boolean =>
    row.environments.includes(environment) &&
    !barred.includes(row.id) &&
    within(link.frequencyMHz, row.frequencyMHz ?? MODELS[row.id].ranges.frequencyMHz) &&
    within(link.kFactor, row.kFactor) &&
    within(link.txHeightM, row.txHeightM) &&
    within(link.rxHeightM, row.rxHeightM);
  const id = TABLE.find(fits)?.id ?? 'delta-bullington';
  const { kind, parameters: specs } = MODELS[id];
  const implied = {
    environment,
    surroundings: environment,
    deltaN: lapseRateOf(link.kFactor),
    refractivity: refractivityOf(link.kFactor),
  };
  return {
    model: { id, parameters: Object.fromEntries(Object.entries(implied).filter(([name]) => name in specs)) },
    diffraction: kind === 'curve' && environment !== 'factory' ? 'knife-edge' : undefined,
    addOns: addOnsFor(id, link, environment),
  };
}
