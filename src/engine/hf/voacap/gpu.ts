import { withBuffers } from '../../../compute/gpu/buffers';
import type { Gpu } from '../../../compute/gpu/gpu';
import { checkpoint, type Task } from '../../../core/task';
import { bandBuffers } from '../gpu-buffers';
import { type OnSlice, splitIntoSlices } from '../slices';
import { OUTPUT_NAMES, type VoacapBatch } from './batch';
import { VOACAP_CONSTANTS } from './gpu-constants';
import { packIonospheres } from './gpu-tables';

/** Short enough for a slow adapter's watchdog, when preparing a path costs as much as four frequencies. */
const WORK_PER_DISPATCH = 80_000;
/** More frequencies than this are shared between threads, which keeps each within llvmpipe's limit on loops. */
const BANDS_PER_THREAD = 12;

export async function runOnGpu(gpu: Gpu, batch: VoacapBatch, onSlice: OnSlice, task: Task): Promise<void> {
  const { voacapTables, ionospheres, layout } = packIonospheres(batch.runs);
  const kernel = await gpu.kernel('passes/voacap.wgsl', { ...VOACAP_CONSTANTS, ...layout, BANDS_PER_THREAD });
  const bands = batch.runs.flatMap((run) => run.bands);
  const runs = batch.runs.map(({ system, tx, stalePoint = [0, 0] }, i) => ({
    ionosphere: ionospheres[i],
    // WGSL has no booleans in buffers, so flags travel as 0 or 1.
    system: Object.fromEntries(Object.entries(system).map(([name, value]) => [name, Number(value)])),
    tx: [tx.lat, tx.lon],
    stalePoint,
  }));
  const bandCount = batch.runs[0].bands.length;
  const slices = splitIntoSlices(runs.length * batch.receiversPerRun, Math.ceil(WORK_PER_DISPATCH / (4 + bandCount)));
  const bytesPerCircuit = 4 * batch.outputs.length * bandCount;
  const buffers = {
    voacapTables: gpu.buffer('voacapTables', voacapTables),
    runs: gpu.structs(kernel, 'runs', runs),
    ...bandBuffers(gpu, kernel, bands),
    receivers: gpu.buffer('receivers', Float32Array.from(batch.receivers)),
    results: gpu.buffer('results', bytesPerCircuit * slices[0].count),
  };
  const shape = {
    bandCount,
    receiversPerRun: batch.receiversPerRun,
    receiverCount: batch.receivers.length / 2,
    wanted: batch.outputs.reduce((bits, name) => bits | (1 << OUTPUT_NAMES.indexOf(name)), 0),
  };
  return withBuffers(buffers, async () => {
    for (const slice of slices) {
      await checkpoint(task);
      const threads = slice.count * Math.ceil(bandCount / BANDS_PER_THREAD);
      gpu.dispatch(kernel, threads, { ...buffers, slice: { ...shape, ...slice } });
      onSlice(slice, new Float32Array(await gpu.read(buffers.results, bytesPerCircuit * slice.count)));
    }
  });
}
