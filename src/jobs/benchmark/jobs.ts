import type { Compute } from '../../compute/compute';
import type { Task } from '../../core/task';
import { HfEngine } from '../../engine/hf/engine';
import { TerrestrialEngine } from '../../engine/terrestrial/engine';
import type { Grid } from '../../geo/grid';
import { destination, type LatLon } from '../../geo/sphere';
import type { HfSettingsInput } from '../../project/hf';
import { makeProject, type Project, type ProjectInput } from '../../project/project';
import type { ModelId } from '../../propagation/terrestrial/registry';
import type { BenchTerrain } from './terrain';

/** An engine that makes one edit after another. */
interface BenchRunner {
  /** Prepares the edit of this iteration, and returns the work to be timed. */
  edit(iteration: number): (task: Task) => Promise<{ grid: Grid; values: Float32Array }>;
  close(): void;
}

export interface BenchJob {
  name: string;
  model: string;
  /** How many iterations are timed. A third as many run before them, to warm the engine up. */
  iterations: number;
  /** How near the GPU's values should be to the CPU's, in dB. Without it they are not compared. */
  toleranceDb?: number;
  start(compute: Compute, benchTerrain: BenchTerrain): BenchRunner;
}

type Sites = NonNullable<ProjectInput['sites']>;
type Edit = (centre: LatLon, iteration: number) => Sites;

const GOLDEN_ANGLE_DEG = 137.508;
const SPREAD_M = 32_000;

const moveSite: Edit = (centre, iteration) => [destination(centre, GOLDEN_ANGLE_DEG * iteration, 100)];
const turnSector: Edit = (centre, iteration) => [
  { ...centre, sectors: [{ azimuthDeg: 10 * iteration, horizontalBeamwidthDeg: 65 }] },
];

/** Places spread evenly over a disc, like the seeds of a sunflower. */
function spread(centre: LatLon, count: number): LatLon[] {
  return Array.from({ length: count }, (_, i) =>
    destination(centre, GOLDEN_ANGLE_DEG * i, SPREAD_M * Math.sqrt(i / count)),
  );
}

const raiseAllSites =
  (count: number): Edit =>
  (centre, iteration) =>
    spread(centre, count).map((place) => ({ ...place, heightM: 30 + iteration }));
const moveOneOfMany: Edit = (centre, iteration) => [...moveSite(centre, iteration), ...spread(centre, 100).slice(1)];

function terrestrial(
  name: string,
  model: ModelId,
  study: Project['study'],
  edit: Edit,
  overrides: Partial<BenchJob> = {},
): BenchJob {
  const start: BenchJob['start'] = (compute, { terrain, site }) => {
    const engine = new TerrestrialEngine(compute, terrain);
    return {
      edit: (iteration) => {
        const project = makeProject({
          sites: edit(site, iteration),
          propagation: { model },
          study,
          terrain: { tileUrl: null },
        });
        return (task) => engine.coverage(project, { layer: 'receivedPower', reuse: true }, task);
      },
      close: () => engine.close(),
    };
  };
  return { name, model, iterations: 7, start, ...overrides };
}

function hf(
  name: string,
  model: 'p533' | 'voacap',
  edit: (iteration: number) => HfSettingsInput,
  overrides: Partial<BenchJob> = {},
): BenchJob {
  const isotropic = { main: { kind: 'isotropic' } } as const;
  const world: HfSettingsInput = {
    model,
    month: 6,
    layer: 'snr',
    txAntennas: isotropic,
    rxAntennas: isotropic,
    ground: null,
  };
  const start: BenchJob['start'] = (compute) => {
    const engine = new HfEngine(compute);
    return {
      edit: (iteration) => async (task) => (await engine.map({ ...world, ...edit(iteration) }, {}, task)).raster,
      close: () => engine.close(),
    };
  };
  return { name, model, iterations: 5, start, ...overrides };
}

const STANDARD = { radiusKm: 30, resolutionM: 90 };
const SMALL = { radiusKm: 3, resolutionM: 90 };
const TENFOLD = Math.sqrt(10);
const CHECKED = { toleranceDb: 0.1 };
const LONG = { iterations: 3 };
const nextHour = (iteration: number): HfSettingsInput => ({ hourUtc: 10 + iteration });

/** Every job is an edit to a warm engine, timed until the map's values are in memory. */
export const BENCH_JOBS = {
  bullington: terrestrial('30 km at 90 m, site moved', 'delta-bullington', STANDARD, moveSite, CHECKED),
  turn: terrestrial('30 km at 90 m, sector turned', 'delta-bullington', STANDARD, turnSector),
  itm: terrestrial('30 km at 90 m, site moved', 'itm', STANDARD, moveSite, CHECKED),
  p1812: terrestrial('30 km at 90 m, site moved', 'p1812', STANDARD, moveSite, CHECKED),
  fine: terrestrial('30 km at 28 m, site moved', 'itm', { radiusKm: 30, resolutionM: 90 / TENFOLD }, moveSite, LONG),
  near: terrestrial('11 km at 30 m, site moved', 'itm', { radiusKm: 11, resolutionM: 30 }, moveSite),
  far: terrestrial('35 km at 30 m, site moved', 'itm', { radiusKm: 11 * TENFOLD, resolutionM: 30 }, moveSite, LONG),
  hundred: terrestrial('100 sites of 3 km, all raised', 'itm', SMALL, raiseAllSites(100), LONG),
  thousand: terrestrial('1,000 sites of 3 km, all raised', 'itm', SMALL, raiseAllSites(1000), LONG),
  lone: terrestrial('a lone site of 3 km, moved', 'itm', SMALL, moveSite, { ...CHECKED, iterations: 41 }),
  among: terrestrial('one of 100 sites of 3 km, moved', 'itm', SMALL, moveOneOfMany, { iterations: 41 }),
  p533: hf('world at 1°, next hour', 'p533', nextHour, { toleranceDb: 0.5 }),
  bands: hf('world at 1°, ten bands, next hour', 'p533', (iteration) => ({
    ...nextHour(iteration),
    layer: 'bestBand',
  })),
  power: hf('world at 1°, power changed', 'p533', (iteration) => ({ powerW: 100 + iteration })),
  voacap: hf('world at 1°, next hour', 'voacap', nextHour, { ...LONG, toleranceDb: 1 }),
} satisfies Record<string, BenchJob>;

export type BenchJobId = keyof typeof BENCH_JOBS;
export const BENCH_JOB_IDS = Object.keys(BENCH_JOBS) as BenchJobId[];

/** Targets for the time of one job over that of another. */
export const BENCH_RATIOS: Partial<Record<BenchJobId, { of: BenchJobId; max: number }>> = {
  turn: { of: 'bullington', max: 0.1 },
  p1812: { of: 'itm', max: 2 },
  fine: { of: 'itm', max: 13 },
  far: { of: 'near', max: 13 },
  thousand: { of: 'hundred', max: 12 },
  among: { of: 'lone', max: 2 },
  bands: { of: 'p533', max: 3 },
};
