import type { Compute } from '../../../compute/compute';
import { DEGREES_PER_RADIAN, wrap } from '../../../core/math';
import type { Task } from '../../../core/task';
import type { LatLon } from '../../../geo/sphere';
import { loadHfCoefficients } from '../../../propagation/hf/coefficients';
import { pathBetween } from '../../../propagation/hf/voacap/path';
import { COLUMNS, type Row, type Run, rowAt } from './batch';
import { type Job, type Moment, runOfJob } from './job';
import { runBatch } from './run';

/** One circuit at one hour, on frequencies that may depend on its MUF. */
export interface Hour extends Moment {
  job: Job;
  rx: LatLon;
  /** The hour that the deck asked for before this one. */
  previous?: Hour;
  /** A 0 after the first leaves a gap, whose row means nothing. */
  frequenciesFor(mufs: Mufs): number[];
}

const MUF_COLUMNS = ['mufMHz', 'fotMHz', 'hpfMHz', 'lowerMufMHz'] as const;
export type Mufs = Pick<Row, (typeof MUF_COLUMNS)[number]>;

export interface HourResult {
  frequenciesMHz: number[];
  /** One for each frequency. */
  rows: Row[];
}

/** The latitude and local time of an hour's first control point. See `Circuit.leftoverPoint`. */
function leftoverOf({ job, rx, hourUtc }: Hour): Run['leftover'] {
  const [{ x, y, z }] = pathBetween(job.tx, rx, job.system.longPath).points;
  return [Math.asin(z) * DEGREES_PER_RADIAN, wrap(hourUtc + (Math.atan2(y, x) * DEGREES_PER_RADIAN) / 15, 24)];
}

/** Finds each hour's MUF, and then its results on the frequencies that follow from it. */
export async function predictHours(hours: readonly Hour[], compute: Compute, task: Task): Promise<HourResult[]> {
  const coefficients = await Promise.all(hours.map(({ month }) => loadHfCoefficients(compute.loadData, month)));
  const runsOn = (frequenciesMHz: (index: number) => number[]): Run[] =>
    hours.map((hour, i) => ({
      ...runOfJob(hour.job, hour, coefficients[i], frequenciesMHz(i)),
      leftover: hour.previous && leftoverOf(hour.previous),
    }));
  const shape = { receivers: Float64Array.from(hours.flatMap(({ rx }) => [rx.lat, rx.lon])), receiversPerRun: 1 };
  const mufs = await runBatch({ ...shape, runs: runsOn(() => [30]), columns: MUF_COLUMNS }, compute, task);
  const chosen = hours.map((hour, i) => hour.frequenciesFor(rowAt(mufs, i)));
  // Every run of a batch has as many bands, so the first frequency fills gaps and shorter lists.
  const bands = Math.max(...chosen.map(({ length }) => length));
  const runs = runsOn((i) => Array.from({ length: bands }, (_, band) => chosen[i][band] || chosen[i][0]));
  const results = await runBatch({ ...shape, runs, columns: COLUMNS }, compute, task);
  return chosen.map((frequenciesMHz, i) => ({
    frequenciesMHz,
    rows: frequenciesMHz.map((_, band) => rowAt(results, i * bands + band)),
  }));
}
