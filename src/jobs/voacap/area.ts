import type { Compute } from '../../compute/compute';
import { InputError } from '../../core/errors';
import type { Notice, Task } from '../../core/task';
import { receiverAt, type VoacapArea } from '../../engine/hf/voacap/area';
import type { OutputArrays, OutputName } from '../../engine/hf/voacap/batch';
import { type PredictionTime, runFromDeck } from '../../engine/hf/voacap/deck-setup';
import { runBatch } from '../../engine/hf/voacap/run-batch';
import { type PreparedRun, runHoursUtc } from '../../formats/voacap/prepared-run';
import type { LatLon } from '../../geo/sphere';
import { loadHfCoefficients } from '../../propagation/hf/coefficients';

/** An area deck: one month and hour, to every point of a grid. */
export interface AreaRun extends PreparedRun, PredictionTime {
  area: VoacapArea;
  frequenciesMHz: number[];
}

/** With several frequencies, an area has the best of each of these. */
const BEST_OF = ['fieldStrengthDbuVm', 'receivedPowerDbw', 'snrDbHz', 'reliability', 'serviceProbability'];

/** The area job of a deck, if it has one. */
export function findAreaRun(jobs: readonly PreparedRun[], notices: Notice[]): AreaRun | undefined {
  const job = jobs.find(({ run }) => run.area);
  if (!job?.run.area) return undefined;
  const { area, frequencies, months, time, place } = job.run;
  if (jobs.length > 1)
    throw new InputError(`${jobs[1].run.place}: a deck with an AREA card is run once; split it here`);
  if (!Array.isArray(frequencies) || frequencies[0] === 0) {
    throw new InputError(`${place}: an area needs a FREQUENCY card that lists its frequencies`);
  }
  if (months.length > 1 || time.hours.length > 1) {
    notices.push({ level: 'warning', text: `${place}: an area is run for the first month and the first hour alone` });
  }
  return { ...job, ...months[0], hourUtc: runHoursUtc(job.run)[0], area, frequenciesMHz: frequencies.filter(Boolean) };
}

/** The results at some places of the area, on the first frequency or, for levels and probabilities, the best one. */
export async function predictPlaces<Wanted extends OutputName>(
  job: AreaRun,
  places: readonly LatLon[],
  columns: readonly Wanted[],
  compute: Compute,
  task: Task,
): Promise<OutputArrays<Wanted>> {
  const count = places.length;
  const receivers = new Float64Array(2 * count);
  for (const [i, place] of places.entries()) {
    const { lat, lon } = receiverAt(place, job.tx);
    receivers[2 * i] = lat;
    receivers[2 * i + 1] = lon;
  }
  const run = runFromDeck(job, job, await loadHfCoefficients(compute.loadData, job.month), job.frequenciesMHz);
  const results = await runBatch({ runs: [run], receivers, receiversPerRun: count, outputs: columns }, compute, task);
  for (const column of columns) {
    const values = results[column];
    const best = column === 'requiredPowerGainDb' ? Math.min : BEST_OF.includes(column) && Math.max;
    for (let i = count; best && i < values.length; i++) values[i % count] = best(values[i % count], values[i]);
    results[column] = values.subarray(0, count);
  }
  return results;
}
