import type { Gpu } from '../../../compute/gpu/gpu';
import type { Task } from '../../../core/task';
import { cellCount } from '../../../geo/grid';
import { MANY_HOPS, NO_MODE } from '../../../propagation/hf/mode-code';
import { PARALLEL_TERMS } from '../../../propagation/hf/noise';
import { Ionosphere } from '../../../propagation/hf/p533/ionosphere';
import type { MonthData } from '../../../propagation/hf/p533/month';
import type { HfSignals } from '../model';
import { bandBuffers, ionosphereStruct, P533GpuResources } from './gpu-resources';
import { MODE_CODES, type P533MapRequest, splitIntoSlices, storeSlice, valuesPerPath } from './map-request';

/** Results of one dispatch: a world at 1° on one band, which is far below any watchdog and any buffer limit. */
const VALUES_PER_DISPATCH = 1 << 20;

export async function mapOnGpu(
  gpu: Gpu,
  job: P533MapRequest,
  month: MonthData,
  signals: HfSignals,
  task: Task,
): Promise<void> {
  const { grid, tx } = job;
  const resources = await P533GpuResources.of(gpu, month);
  const [rowsKernel, kernel] = await Promise.all([
    resources.kernel('passes/p533-noise-rows.wgsl'),
    resources.kernel('passes/p533-map.wgsl', { SUMMED_NODES: true, KEEP_MODES: false, MANY_HOPS, NO_MODE, MODE_CODES }),
  ]);
  const ionospheres = job.ionospheres.map((inputs) => new Ionosphere(month, inputs));
  const cells = cellCount(grid);
  const values = valuesPerPath(job.bands.length);
  const slices = splitIntoSlices(cells * ionospheres.length, Math.floor(VALUES_PER_DISPATCH / values));
  const buffers = {
    ...bandBuffers(gpu, kernel, job.bands),
    ionospheres: gpu.structs(
      kernel,
      'ionospheres',
      ionospheres.map((ionosphere) => ionosphereStruct(ionosphere)),
    ),
    noiseRows: gpu.buffer('noiseRows', 4 * grid.rows * PARALLEL_TERMS),
    results: gpu.buffer('signals', 4 * values * slices[0].count),
  };
  try {
    const rows = { north: grid.north, stepLat: grid.stepLat, count: grid.rows, month: month.coefficients.month };
    gpu.dispatch(rowsKernel, grid.rows * PARALLEL_TERMS, {
      ...resources.bind([month]),
      rows,
      results: buffers.noiseRows,
    });
    const map = { ...grid, tx: [tx.lat, tx.lon], longPath: Number(job.longPath), cells, bands: job.bands.length };
    for (const [index, slice] of slices.entries()) {
      task.signal?.throwIfAborted();
      const f2Days = resources.summedNodes(ionospheres[0].f2Series);
      gpu.dispatch(kernel, slice.count, {
        ...resources.bind([month]),
        ...buffers,
        f2Days,
        slice: { ...map, ...slice },
      });
      storeSlice(signals, job, slice, new Float32Array(await gpu.read(buffers.results, 4 * values * slice.count)));
      task.onProgress?.({ stage: 'P.533', fraction: (index + 1) / slices.length });
    }
  } finally {
    for (const buffer of Object.values(buffers)) buffer.destroy();
  }
}
