import type { Compute } from '../../../compute/compute';
import type { Task } from '../../../core/task';
import { TASK_MODULES } from '../../task-modules';
import { type CircuitSlice, type OnSlice, splitIntoSlices, storeBand } from '../slices';
import { OUTPUT_NAMES, type OutputArrays, type OutputName, type VoacapBatch } from './batch';
import type { CircuitsInput } from './cpu-tasks';

/** Some tens of milliseconds of one thread, when preparing a path costs as much as two frequencies. */
const WORK_PER_SLICE = 3600;
const MAX_RUNS_PER_SLICE = 100;

function taskInput(batch: VoacapBatch, { first, count }: CircuitSlice): CircuitsInput {
  const { receiversPerRun } = batch;
  const firstRun = Math.floor(first / receiversPerRun);
  const runs = batch.runs.slice(firstRun, Math.ceil((first + count) / receiversPerRun));
  const receivers = new Float64Array(2 * count);
  for (let i = 0; i < receivers.length; i++) receivers[i] = batch.receivers[(2 * first + i) % batch.receivers.length];
  const ends = runs.map((_, run) => Math.min((firstRun + run + 1) * receiversPerRun - first, count));
  const outputs = OUTPUT_NAMES.flatMap((name, i) => (batch.outputs.includes(name) ? [i] : []));
  return { runs, ends, receivers, outputs };
}

/** Runs a batch on the GPU if there is one, else on the pool. */
export async function runBatch<Wanted extends OutputName>(
  batch: VoacapBatch<Wanted>,
  compute: Compute,
  task: Task,
): Promise<OutputArrays<Wanted>> {
  const { runs, receiversPerRun } = batch;
  const bands = runs[0]?.bands.length ?? 0;
  const circuits = runs.length * receiversPerRun;
  const names = OUTPUT_NAMES.filter((name): name is Wanted => batch.outputs.includes(name as Wanted));
  const entries = batch.outputs.map((name) => [name, new Float32Array(circuits * bands)]);
  const results: OutputArrays<Wanted> = Object.fromEntries(entries);
  let done = 0;
  // The values come by output in the order of `OUTPUT_NAMES`, then by band, then by circuit.
  const onSlice: OnSlice = (slice, values) => {
    for (let row = 0; row < names.length * bands; row++) {
      const place = { receivers: receiversPerRun, bands, band: row % bands };
      storeBand(results[names[Math.floor(row / bands)]], place, slice, values.subarray(row * slice.count));
    }
    done += slice.count;
    task.onProgress?.({ stage: 'Running VOACAP', fraction: done / circuits });
  };
  if (circuits * bands === 0) return results;
  if (compute.gpu) await (await import('./gpu')).runOnGpu(compute.gpu, batch, onSlice, task);
  else {
    const maxCount = Math.min(Math.ceil(WORK_PER_SLICE / (2 + bands)), MAX_RUNS_PER_SLICE * receiversPerRun);
    const slices = splitIntoSlices(circuits, maxCount);
    const inputs = slices.map((slice) => taskInput(batch, slice));
    const onResult = (values: Float32Array, index: number): void => onSlice(slices[index], values);
    await compute.pool.map({ module: TASK_MODULES.voacap, name: 'predictCircuits', inputs, onResult }, task);
  }
  return results;
}
