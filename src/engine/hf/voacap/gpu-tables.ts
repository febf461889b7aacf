import type { Substitutions } from '../../../compute/gpu/shader';
import type { HfCoefficients } from '../../../propagation/hf/coefficients';
import { E_ECHOES } from '../../../propagation/hf/voacap/e-layer';
import { FIELD_TERMS } from '../../../propagation/hf/voacap/field';
import { GAUSS_NODES, GAUSS_WEIGHTS } from '../../../propagation/hf/voacap/heights';
import type { Place } from '../../../propagation/hf/voacap/path';
import { LOWER_HEIGHTS_KM } from '../../../propagation/hf/voacap/profile';
import { SCAN_DEG } from '../../../propagation/hf/voacap/reflectrix';
import { MAP_NAMES, makeSky, type Sky } from '../../../propagation/hf/voacap/sky';
import type { Run } from './batch';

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

const hourTables = (sky: Sky): ArrayLike<number>[] => [
  ...MAP_NAMES.map((name) => sky.maps[name].terms),
  sky.thicknessMap,
];

function starts(tables: readonly ArrayLike<number>[]): number[] {
  return tables.map((_, i) => tables.slice(0, i).reduce((sum, { length }) => sum + length, 0));
}

/** The layouts of the maps come last. They are not the same in every month. */
function monthTables(sky: Sky): ArrayLike<number>[] {
  const hourStarts = starts(hourTables(sky));
  const layouts = MAP_NAMES.flatMap((name, i) => [hourStarts[i], ...sky.maps[name].limits]);
  return [...MONTH_TABLES.map((name) => sky.coefficients[name]), layouts];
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
function layoutOf(sky: Sky): Substitutions {
  const monthStarts = starts(monthTables(sky));
  const fixedStarts = starts(Object.values(FIXED_TABLES));
  return {
    ...Object.fromEntries(Object.keys(FIXED_TABLES).map((name, i) => [name, fixedStarts[i]])),
    ...Object.fromEntries(MONTH_TABLES.map((name, i) => [name, monthStarts[i]])),
    mapLayouts: monthStarts[MONTH_TABLES.length],
    thicknessMap: starts(hourTables(sky))[MAP_NAMES.length],
    GAUSS_NODE_COUNT: GAUSS_NODES.length,
  };
}

const vector = ({ x, y, z }: Place): number[] => [x, y, z];

/** The kernel's `skyTables`, the `Sky` struct of each run, and the substitutions that say where the tables are. */
export function packSkies(runs: readonly Run[]): { skyTables: Float32Array; skies: object[]; layout: Substitutions } {
  const tables: ArrayLike<number>[] = [];
  let length = 0;
  const add = (more: readonly ArrayLike<number>[]): number => {
    const start = length;
    tables.push(...more);
    for (const table of more) length += table.length;
    return start;
  };
  const made = runs.map(({ coefficients, conditions }) => makeSky(coefficients, conditions));
  add(Object.values(FIXED_TABLES));
  const months = new Map<HfCoefficients, number>();
  for (const sky of made) if (!months.has(sky.coefficients)) months.set(sky.coefficients, add(monthTables(sky)));
  const skies = made.map((sky) => ({
    monthStart: months.get(sky.coefficients),
    hourStart: add(hourTables(sky)),
    ssn: sky.ssn,
    hourUtc: sky.hourUtc,
    fprob: Array.from(sky.fprob),
    foF1Terms: [...sky.foF1Terms],
    foF2OverrideMHz: sky.foF2OverrideMHz,
    southSun: vector(sky.southSun),
    middleSunDeg: sky.middleSunDeg,
    northSun: vector(sky.northSun),
    f1ZenithTerms: [...sky.f1ZenithTerms],
  }));
  const skyTables = new Float32Array(length);
  let end = 0;
  for (const table of tables) {
    skyTables.set(table, end);
    end += table.length;
  }
  return { skyTables, skies, layout: layoutOf(made[0]) };
}
