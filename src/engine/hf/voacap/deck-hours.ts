import type { Compute } from '../../../compute/compute';
import { wrap } from '../../../core/math';
import type { Task } from '../../../core/task';
import type { LatLon } from '../../../geo/sphere';
import { loadHfCoefficients } from '../../../propagation/hf/coefficients';
import { pathBetween, toLatLon } from '../../../propagation/hf/voacap/path';
import { OUTPUT_NAMES, outputsAt, type VoacapOutputs, type VoacapRun } from './batch';
import { type DeckSetup, type PredictionTime, runFromDeck } from './deck-setup';
import { runBatch } from './run-batch';

/** One circuit at one hour, on frequencies that may depend on its MUF. */
export interface DeckHour extends PredictionTime {
  setup: DeckSetup;
  rx: LatLon;
  /** The hour that the deck asked for before this one. */
  previous?: DeckHour;
  /** A 0 after the first leaves a gap, whose row means nothing. */
  frequenciesFor(mufs: CircuitMufs): number[];
}

const MUF_OUTPUTS = ['mufMHz', 'fotMHz', 'hpfMHz', 'lowerMufMHz'] as const;
export type CircuitMufs = Pick<VoacapOutputs, (typeof MUF_OUTPUTS)[number]>;

export interface DeckHourResult {
  frequenciesMHz: number[];
  /** One for each frequency. */
  outputs: VoacapOutputs[];
}

/** The latitude and local time of an hour's first control point. See `Circuit.stalePoint`. */
function firstControlPoint({ setup, rx, hourUtc }: DeckHour): VoacapRun['stalePoint'] {
  const { lat, lon } = toLatLon(pathBetween(setup.tx, rx, setup.system.longPath).points[0]);
  return [lat, wrap(hourUtc + lon / 15, 24)];
}

/** Finds each hour's MUF, and then its results on the frequencies that follow from it. */
export async function predictHours(
  hours: readonly DeckHour[],
  compute: Compute,
  task: Task,
): Promise<DeckHourResult[]> {
  const coefficients = await Promise.all(hours.map(({ month }) => loadHfCoefficients(compute.loadData, month)));
  const runsOn = (frequenciesMHz: (index: number) => number[]): VoacapRun[] =>
    hours.map((hour, i) => ({
      ...runFromDeck(hour.setup, hour, coefficients[i], frequenciesMHz(i)),
      stalePoint: hour.previous && firstControlPoint(hour.previous),
    }));
  const shape = { receivers: Float64Array.from(hours.flatMap(({ rx }) => [rx.lat, rx.lon])), receiversPerRun: 1 };
  const mufs = await runBatch({ ...shape, runs: runsOn(() => [30]), outputs: MUF_OUTPUTS }, compute, task);
  const chosen = hours.map((hour, i) => hour.frequenciesFor(outputsAt(mufs, i)));
  // Every run of a batch has as many bands, so the first frequency fills gaps and shorter lists.
  const bands = Math.max(...chosen.map(({ length }) => length));
  const runs = runsOn((i) => Array.from({ length: bands }, (_, band) => chosen[i][band] || chosen[i][0]));
  const results = await runBatch({ ...shape, runs, outputs: OUTPUT_NAMES }, compute, task);
  return chosen.map((frequenciesMHz, i) => ({
    frequenciesMHz,
    outputs: frequenciesMHz.map((_, band) => outputsAt(results, i * bands + band)),
  }));
}
