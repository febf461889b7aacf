import type { Compute } from '../../compute/compute';
import type { Task } from '../../core/task';
import { areaPoint, receiverAt } from '../../engine/hf/voacap/area';
import { OUTPUT_NAMES, type OutputArrays, type OutputName } from '../../engine/hf/voacap/batch';
import { powerDbwAt, runFromDeck } from '../../engine/hf/voacap/deck-setup';
import { runBatch } from '../../engine/hf/voacap/run-batch';
import { AreaTable, type AreaTableValues } from '../../formats/voacap/area-table';
import type { AreaRun } from '../../formats/voacap/prepared-run';
import type { LatLon } from '../../geo/sphere';
import { loadHfCoefficients } from '../../propagation/hf/coefficients';
import { powerSavingFraction } from '../../propagation/hf/voacap/power-saving';

/** Computed at a time, so that a million points need little more memory than their text. */
const POINTS_PER_BATCH = 40_000;
/** With several frequencies, an area has the best of each of these. */
const BEST_OF = ['fieldStrengthDbuVm', 'receivedPowerDbw', 'snrDbHz', 'reliability', 'serviceProbability'];

/** The results at some places of the area, on the first frequency or, for levels and probabilities, the best one. */
export async function predictPlaces<Wanted extends OutputName>(
  areaRun: AreaRun,
  places: readonly LatLon[],
  columns: readonly Wanted[],
  compute: Compute,
  task: Task,
): Promise<OutputArrays<Wanted>> {
  const count = places.length;
  const receivers = new Float64Array(2 * count);
  for (const [i, place] of places.entries()) {
    const { lat, lon } = receiverAt(place, areaRun.tx);
    receivers[2 * i] = lat;
    receivers[2 * i + 1] = lon;
  }
  const coefficients = await loadHfCoefficients(compute.loadData, areaRun.month);
  const run = runFromDeck(areaRun, areaRun, coefficients, areaRun.frequenciesMHz);
  const results = await runBatch({ runs: [run], receivers, receiversPerRun: count, outputs: columns }, compute, task);
  for (const column of columns) {
    const values = results[column];
    const best = column === 'requiredPowerGainDb' ? Math.min : BEST_OF.includes(column) && Math.max;
    for (let i = count; best && i < values.length; i++) values[i % count] = best(values[i % count], values[i]);
    results[column] = values.subarray(0, count);
  }
  return results;
}

function withDerivedValues(areaRun: AreaRun, results: OutputArrays): AreaTableValues {
  const { snrDbHz, snrLowerDecileDb, snrUpperDecileDb } = results;
  const powerDbw = powerDbwAt(areaRun, areaRun.frequenciesMHz[0]);
  return {
    ...results,
    lossDb: results.receivedPowerDbw.map((receivedDbw) => powerDbw - receivedDbw),
    snrAtReliabilityDbHz: results.requiredPowerGainDb.map((lackDb) => areaRun.system.requiredSnrDbHz - lackDb),
    powerCut: snrDbHz.map((medianDbHz, i) => powerSavingFraction(medianDbHz, snrLowerDecileDb[i], snrUpperDecileDb[i])),
  };
}

/** Runs an area deck and gives its .vg1 table. */
export async function runAreaTable(areaRun: AreaRun, compute: Compute, task: Task): Promise<Uint8Array> {
  const { area, tx } = areaRun;
  const points = area.columns * area.rows;
  const table = new AreaTable(areaRun);
  const batchSize = Math.ceil(POINTS_PER_BATCH / areaRun.frequenciesMHz.length);
  for (let first = 0; first < points; first += batchSize) {
    const places = Array.from({ length: Math.min(batchSize, points - first) }, (_, i) =>
      areaPoint(area, (first + i) % area.columns, Math.floor((first + i) / area.columns)),
    );
    const onProgress: Task['onProgress'] = ({ stage, fraction }) =>
      task.onProgress?.({ stage, fraction: (first + fraction * places.length) / points });
    const results = await predictPlaces(areaRun, places, OUTPUT_NAMES, compute, { ...task, onProgress });
    const receivers = places.map((place) => receiverAt(place, tx));
    table.writeLines(first, receivers, withDerivedValues(areaRun, results));
  }
  return table.bytes;
}
