import { type PackedTables, packTables } from '../../../compute/gpu/buffers';
import type { Substitutions } from '../../../compute/gpu/shader';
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

/** The tables that never change. Long ones are read from the buffer, because indexed constants compile slowly. */
const FIXED_TABLES = packTables(
  Object.entries({
    FIELD_TERMS,
    GAUSS_NODES,
    GAUSS_WEIGHTS,
    LOWER_HEIGHTS_KM,
    SCAN_DEG,
    E_ECHOES: E_ECHOES.flatMap(Object.values),
  }),
);

function hourTables({ maps, thicknessMap }: Ionosphere): PackedTables<string> {
  return packTables([...MAP_NAMES.map((name) => [name, maps[name].terms] as const), ['thicknessMap', thicknessMap]]);
}

/** The layouts of the hourly maps come last, because they are not the same in every month. */
function monthTables(ionosphere: Ionosphere): PackedTables<string> {
  const { starts } = hourTables(ionosphere);
  const layouts = MAP_NAMES.flatMap((name) => [Number(starts.get(name)), ...ionosphere.maps[name].limits]);
  const tables = MONTH_TABLES.map((name) => [name, ionosphere.coefficients[name]] as const);
  return packTables<string>([...tables, ['mapLayouts', layouts]]);
}

const vector = ({ x, y, z }: UnitVector): number[] => [x, y, z];

/** The kernel's `voacapTables`, the WGSL `Ionosphere` of each run, and the substitutions that locate the tables. */
export function packIonospheres(runs: readonly VoacapRun[]): {
  voacapTables: Float32Array;
  ionospheres: object[];
  layout: Substitutions;
} {
  const hours = runs.map(({ coefficients, conditions }) => makeIonosphere(coefficients, conditions));
  const months = new Map(hours.map((hour) => [hour.coefficients, hour]));
  const { values, starts } = packTables<object>([
    [FIXED_TABLES, FIXED_TABLES.values],
    ...[...months].map(([month, hour]) => [month, monthTables(hour).values] as const),
    ...hours.map((hour) => [hour, hourTables(hour).values] as const),
  ]);
  const ionospheres = hours.map((hour) => ({
    ...hour,
    monthStart: starts.get(hour.coefficients),
    hourStart: starts.get(hour),
    southSun: vector(hour.southSun),
    northSun: vector(hour.northSun),
  }));
  // A table lies at the same offset among those of its month or hour in every month.
  const offsets = [...FIXED_TABLES.starts, ...monthTables(hours[0]).starts];
  const thicknessMap = Number(hourTables(hours[0]).starts.get('thicknessMap'));
  const layout = { ...Object.fromEntries(offsets), thicknessMap, GAUSS_NODE_COUNT: GAUSS_NODES.length };
  return { voacapTables: values, ionospheres, layout };
}
