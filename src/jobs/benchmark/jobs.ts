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
export interface BenchRunner {
  /** Prepares the edit of this turn, and returns the work to be timed. */
  edit(turn: number): (task: Task) => Promise<{ grid: Grid; values: Float32Array }>;
  close(): void;
}

export interface BenchJob {
  name: string;
  model: string;
  /** Of turns that are timed, after one or two that warm the engine. */
  turns: number;
  /** How near the GPU's values should be to the CPU's, in dB. Without it they are not compared. */
  toleranceDb?: number;
  start(compute: Compute, ground: BenchTerrain): BenchRunner;
}

type Sites = NonNullable<ProjectInput['sites']>;
type Edit = (centre: LatLon, turn: number) => Sites;

const GOLDEN_ANGLE_DEG = 137.508;
const SPREAD_M = 32_000;

const moved: Edit = (centre, turn) => [destination(centre, GOLDEN_ANGLE_DEG * turn, 100)];
const turned: Edit = (centre, turn) => [
  { ...centre, sectors: [{ azimuthDeg: 10 * turn, horizontalBeamwidthDeg: 65 }] },
];

/** Evenly over a disc, like the seeds of a sunflower. */
function spread(centre: LatLon, count: number): LatLon[] {
  return Array.from({ length: count }, (_, i) =>
    destination(centre, GOLDEN_ANGLE_DEG * i, SPREAD_M * Math.sqrt(i / count)),
  );
}

const allRaised =
  (count: number): Edit =>
  (centre, turn) =>
    spread(centre, count).map((place) => ({ ...place, heightM: 30 + turn }));
const oneMoved: Edit = (centre, turn) => [...moved(centre, turn), ...spread(centre, 100).slice(1)];

function terrestrial(
  name: string,
  model: ModelId,
  study: Project['study'],
  edit: Edit,
  more: Partial<BenchJob> = {},
): BenchJob {
  const start: BenchJob['start'] = (compute, { terrain, site }) => {
    const engine = new TerrestrialEngine(compute, terrain);
    return {
      edit: (turn) => {
        const project = makeProject({
          sites: edit(site, turn),
          propagation: { model },
          study,
          terrain: { tileUrl: null },
        });
        return (task) => engine.coverage(project, { layer: 'receivedPower', reuse: true }, task);
      },
      close: () => engine.close(),
    };
  };
  return { name, model, turns: 7, start, ...more };
}

function hf(
  name: string,
  model: 'p533' | 'voacap',
  edit: (turn: number) => HfSettingsInput,
  more: Partial<BenchJob> = {},
): BenchJob {
  const isotropic = { main: { kind: 'isotropic' } } as const;
  const world = { model, month: 6, layer: 'snr', txAntennas: isotropic, rxAntennas: isotropic, ground: null } as const;
  const start: BenchJob['start'] = (compute) => {
    const engine = new HfEngine(compute);
    return {
      edit: (turn) => async (task) => (await engine.map({ ...world, ...edit(turn) }, {}, task)).raster,
      close: () => engine.close(),
    };
  };
  return { name, model, turns: 5, start, ...more };
}

const STANDARD = { radiusKm: 30, resolutionM: 90 };
const SMALL = { radiusKm: 3, resolutionM: 90 };
const TENFOLD = Math.sqrt(10);
const CHECKED = { toleranceDb: 0.1 };
const LONG = { turns: 3 };
const nextHour = (turn: number): HfSettingsInput => ({ hourUtc: 10 + turn });

/** Every job is an edit to a warm engine, timed until the map's values are in memory. */
export const BENCH_JOBS = {
  bullington: terrestrial('30 km at 90 m, site moved', 'delta-bullington', STANDARD, moved, CHECKED),
  turn: terrestrial('30 km at 90 m, sector turned', 'delta-bullington', STANDARD, turned),
  itm: terrestrial('30 km at 90 m, site moved', 'itm', STANDARD, moved, CHECKED),
  p1812: terrestrial('30 km at 90 m, site moved', 'p1812', STANDARD, moved, CHECKED),
  fine: terrestrial('30 km at 28 m, site moved', 'itm', { radiusKm: 30, resolutionM: 90 / TENFOLD }, moved, LONG),
  near: terrestrial('11 km at 30 m, site moved', 'itm', { radiusKm: 11, resolutionM: 30 }, moved),
  far: terrestrial('35 km at 30 m, site moved', 'itm', { radiusKm: 11 * TENFOLD, resolutionM: 30 }, moved, LONG),
  hundred: terrestrial('100 sites of 3 km, all raised', 'itm', SMALL, allRaised(100), LONG),
  thousand: terrestrial('1,000 sites of 3 km, all raised', 'itm', SMALL, allRaised(1000), LONG),
  lone: terrestrial('a lone site of 3 km, moved', 'itm', SMALL, moved, { ...CHECKED, turns: 41 }),
  among: terrestrial('one of 100 sites of 3 km, moved', 'itm', SMALL, oneMoved, { turns: 41 }),
  p533: hf('world at 1°, next hour', 'p533', nextHour, { toleranceDb: 0.5 }),
  bands: hf('world at 1°, ten bands, next hour', 'p533', (turn) => ({ ...nextHour(turn), layer: 'bestBand' })),
  power: hf('world at 1°, power changed', 'p533', (turn) => ({ powerW: 100 + turn })),
  voacap: hf('world at 1°, next hour', 'voacap', nextHour, { ...LONG, toleranceDb: 1 }),
} satisfies Record<string, BenchJob>;

export type BenchJobId = keyof typeof BENCH_JOBS;
export const BENCH_JOB_IDS = Object.keys(BENCH_JOBS) as BenchJobId[];

/** Targets for the time of one job over that of another. */
export const BENCH_RATIOS: Partial<Record<BenchJobId, { of: BenchJobId; most: number }>> = {
  turn: { of: 'bullington', most: 0.1 },
  p1812: { of: 'itm', most: 2 },
  fine: { of: 'itm', most: 13 },
  far: { of: 'near', most: 13 },
  thousand: { of: 'hundred', most: 12 },
  among: { of: 'lone', most: 2 },
  bands: { of: 'p533', most: 3 },
};
