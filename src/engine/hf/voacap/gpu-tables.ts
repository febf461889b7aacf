import type { Substitutions } from '../../../compute/gpu/shader';
import type { HfCoefficients } from '../../../propagation/hf/coefficients';
import { E_ECHOES } from '../../../propagation/hf/voacap/e-layer';
import { FIELD_TERMS } from '../../../propagation/hf/voacap/geomagnetic-field';
import { GAUSS_NODES, GAUSS_WEIGHTS } from '../../../propagation/hf/voacap/heights';
import { type Ionosphere, MAP_NAMES, makeIonosphere } from '../../../propagation/hf/voacap/ionosphere';
import type { UnitVector } from '../../../propagation/hf/voacap/path';
import { LOWER_HEIGHTS_KM } from '../../../propagation/hf/voacap/profile';
import { SCAN_DEG } from '../../../propagation/hf/voacap/reflectrix';
import type { VoacapRun } from './batch';

const MONTH_TABLES = [
  'excessLoss',
  'predictionErrors',
  'mufDeciles',
  'landMap',
  'mapTrends',
  'noiseMaps',
  'noiseMapTrends',
  'noiseSpectra',
  'noiseDeciles',
] as const;

const hourTables = (ionosphere: Ionosphere): ArrayLike<number>[] => [
  ...MAP_NAMES.map((name) => ionosphere.maps[name].terms),
  ionosphere.thicknessMap,
];

function starts(tables: readonly ArrayLike<number>[]): number[] {
  return tables.map((_, i) => tables.slice(0, i).reduce((sum, { length }) => sum + length, 0));
}

/** The layouts of the maps come last. They are not the same in every month. */
function monthTables(ionosphere: Ionosphere): ArrayLike<number>[] {
  const hourStarts = starts(hourTables(ionosphere));
  const layouts = MAP_NAMES.flatMap((name, i) => [hourStarts[i], ...ionosphere.maps[name].limits]);
  return [...MONTH_TABLES.map((name) => ionosphere.coefficients[name]), layouts];
}

/** The tables that never change. Long ones are read from the buffer: indexed constants compile slowly. */
const FIXED_TABLES: Record<string, ArrayLike<number>> = {
  FIELD_TERMS,
  GAUSS_NODES,
  GAUSS_WEIGHTS,
  LOWER_HEIGHTS_KM,
  SCAN_DEG,
  E_ECHOES: E_ECHOES.flatMap((echo) => Object.values(echo)),
};

/** Where each table lies in the buffer or among those of its month or hour, which is the same for every month. */
function layoutOf(ionosphere: Ionosphere): Substitutions {
  const monthStarts = starts(monthTables(ionosphere));
  const fixedStarts = starts(Object.values(FIXED_TABLES));
  return {
    ...Object.fromEntries(Object.keys(FIXED_TABLES).map((name, i) => [name, fixedStarts[i]])),
    ...Object.fromEntries(MONTH_TABLES.map((name, i) => [name, monthStarts[i]])),
    mapLayouts: monthStarts[MONTH_TABLES.length],
    thicknessMap: starts(hourTables(ionosphere))[MAP_NAMES.length],
    GAUSS_NODE_COUNT: GAUSS_NODES.length,
  };
}

const vector = ({ x, y, z }: UnitVector): number[] => [x, y, z];

/** The kernel's `voacapTables`, the `Ionosphere` struct of each run, and the substitutions that say where the tables are. */
export function packIonospheres(runs: readonly VoacapRun[]): {
  voacapTables: Float32Array;
  ionospheres: object[];
  layout: Substitutions;
} {
  const tables: ArrayLike<number>[] = [];
  let length = 0;
  const add = (more: readonly ArrayLike<number>[]): number => {
    const start = length;
    tables.push(...more);
    for (const table of more) length += table.length;
    return start;
  };
  const made = runs.map(({ coefficients, conditions }) => makeIonosphere(coefficients, conditions));
  add(Object.values(FIXED_TABLES));
  const months = new Map<HfCoefficients, number>();
  for (const ionosphere of made)
    if (!months.has(ionosphere.coefficients)) months.set(ionosphere.coefficients, add(monthTables(ionosphere)));
  const ionospheres = made.map((ionosphere) => ({
    monthStart: months.get(ionosphere.coefficients),
    hourStart: add(hourTables(ionosphere)),
    ssn: ionosphere.ssn,
    hourUtc: ionosphere.hourUtc,
    fprob: Array.from(ionosphere.fprob),
    foF1Terms: [...ionosphere.foF1Terms],
    foF2OverrideMHz: ionosphere.foF2OverrideMHz,
    southSun: vector(ionosphere.southSun),
    middleSunDeg: ionosphere.middleSunDeg,
    northSun: vector(ionosphere.northSun),
    f1ZenithTerms: [...ionosphere.f1ZenithTerms],
  }));
  const voacapTables = new Float32Array(length);
  let end = 0;
  for (const table of tables) {
    voacapTables.set(table, end);
    end += table.length;
  }
  return { voacapTables, ionospheres, layout: layoutOf(made[0]) };
}
