import type { Gpu } from '../../../compute/gpu/gpu';
import type { Task } from '../../../core/task';
import { cellCount } from '../../../geo/grid';
import { MANY_HOPS, NO_MODE } from '../../../propagation/hf/mode-code';
import { PARALLEL_TERMS } from '../../../propagation/hf/noise';
import type { MonthData } from '../../../propagation/hf/p533/month';
import { Sky } from '../../../propagation/hf/p533/sky';
import type { HfSignals } from '../model';
import { bandBuffers, GpuStage, skyStruct } from './gpu-stage';
import { type MapJob, MODE_CODES, slicesOf, storeSlice, valuesPerPath } from './slices';

/** Results of one dispatch: a world at 1° on one band, which is far below any watchdog and any buffer limit. */
const VALUES_PER_DISPATCH = 1 << 20;

export async function mapOnGpu(gpu: Gpu, job: MapJob, month: MonthData, signals: HfSignals, task: Task): Promise<void> {
  const { grid, tx } = job;
  const stage = await GpuStage.of(gpu, month);
  const [rowsKernel, kernel] = await Promise.all([
    stage.kernel('passes/p533-noise-rows.wgsl'),
    stage.kernel('passes/p533-map.wgsl', { SUMMED_NODES: true, KEEP_MODES: false, MANY_HOPS, NO_MODE, MODE_CODES }),
  ]);
  const skies = job.skies.map((inputs) => new Sky(month, inputs));
  const cells = cellCount(grid);
  const values = valuesPerPath(job.bands.length);
  const slices = slicesOf(cells * skies.length, Math.floor(VALUES_PER_DISPATCH / values));
  const buffers = {
    ...bandBuffers(gpu, kernel, job.bands),
    skies: gpu.structs(
      kernel,
      'skies',
      skies.map((sky) => skyStruct(sky)),
    ),
    noiseRows: gpu.buffer('noiseRows', 4 * grid.rows * PARALLEL_TERMS),
    results: gpu.buffer('signals', 4 * values * slices[0].count),
  };
  try {
    const rows = { north: grid.north, stepLat: grid.stepLat, count: grid.rows, month: month.coefficients.month };
    gpu.dispatch(rowsKernel, grid.rows * PARALLEL_TERMS, { ...stage.bind([month]), rows, results: buffers.noiseRows });
    const map = { ...grid, tx: [tx.lat, tx.lon], longPath: Number(job.longPath), cells, bands: job.bands.length };
    for (const [index, slice] of slices.entries()) {
      task.signal?.throwIfAborted();
      const f2Days = stage.summedNodes(skies[0].f2Series);
      gpu.dispatch(kernel, slice.count, { ...stage.bind([month]), ...buffers, f2Days, slice: { ...map, ...slice } });
      storeSlice(signals, job, slice, new Float32Array(await gpu.read(buffers.results, 4 * values * slice.count)));
      task.onProgress?.({ stage: 'P.533', fraction: (index + 1) / slices.length });
    }
  } finally {
    for (const buffer of Object.values(buffers)) buffer.destroy();
  }
}
