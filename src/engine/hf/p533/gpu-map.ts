import { withBuffers } from '../../../compute/gpu/buffers';
import type { Gpu } from '../../../compute/gpu/gpu';
import type { Task } from '../../../core/task';
import { cellCount } from '../../../geo/grid';
import { MANY_HOPS, NO_MODE } from '../../../propagation/hf/mode-code';
import { PARALLEL_TERMS } from '../../../propagation/hf/noise';
import { MODE_CODES } from '../../../propagation/hf/p533/circuit';
import { P533Ionosphere } from '../../../propagation/hf/p533/ionosphere';
import type { MonthData } from '../../../propagation/hf/p533/month';
import { bandBuffers } from '../gpu-buffers';
import { type OnSlice, splitIntoSlices } from '../slices';
import { ionosphereStruct, P533GpuResources } from './gpu-resources';
import { type P533MapRequest, valuesPerPath } from './map-request';

/** Results of one dispatch: a world at 1° on one band, which is far below any watchdog and any buffer limit. */
const VALUES_PER_DISPATCH = 1 << 20;

/** Passes the results of each slice to `onSlice`, in the layout that `storeSlice` takes. */
export async function mapOnGpu(
  gpu: Gpu,
  map: P533MapRequest,
  month: MonthData,
  onSlice: OnSlice,
  task: Task,
): Promise<void> {
  const { grid, tx } = map;
  const resources = await P533GpuResources.of(gpu, month);
  const [rowsKernel, kernel] = await Promise.all([
    resources.kernel('passes/p533-noise-rows.wgsl'),
    resources.kernel('passes/p533-map.wgsl', { SUMMED_NODES: true, KEEP_MODES: false, MANY_HOPS, NO_MODE, MODE_CODES }),
  ]);
  const ionospheres = map.ionospheres.map((inputs) => new P533Ionosphere(month, inputs));
  const structs = ionospheres.map((ionosphere) => ionosphereStruct(ionosphere));
  const cells = cellCount(grid);
  const values = valuesPerPath(map.bands.length);
  const slices = splitIntoSlices(cells * ionospheres.length, Math.floor(VALUES_PER_DISPATCH / values));
  const buffers = {
    ...bandBuffers(gpu, kernel, map.bands),
    ionospheres: gpu.structs(kernel, 'ionospheres', structs),
    noiseRows: gpu.buffer('noiseRows', 4 * grid.rows * PARALLEL_TERMS),
    results: gpu.buffer('signals', 4 * values * slices[0].count),
  };
  return withBuffers(buffers, async () => {
    const rows = { north: grid.north, stepLat: grid.stepLat, count: grid.rows, month: month.coefficients.month };
    const results = buffers.noiseRows;
    gpu.dispatch(rowsKernel, grid.rows * PARALLEL_TERMS, { ...resources.bind([month]), rows, results });
    const shape = { ...grid, tx: [tx.lat, tx.lon], longPath: Number(map.longPath), cells, bands: map.bands.length };
    for (const slice of slices) {
      task.signal?.throwIfAborted();
      const tables = { ...resources.bind([month]), f2Days: resources.summedNodes(ionospheres[0].f2Series) };
      gpu.dispatch(kernel, slice.count, { ...tables, ...buffers, slice: { ...shape, ...slice } });
      onSlice(slice, new Float32Array(await gpu.read(buffers.results, 4 * values * slice.count)));
    }
  });
}
