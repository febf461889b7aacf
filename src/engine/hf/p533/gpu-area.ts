import type { Gpu } from '../../../compute/gpu/gpu';
import { checkpoint, type Task } from '../../../core/task';
import { P533Ionosphere } from '../../../propagation/hf/p533/ionosphere';
import { areaReceiver, type P533AreaBatch, QuantityTable } from './area-slice';
import { circuitsOnGpu } from './gpu-circuits';

export async function areaOnGpu(
  gpu: Gpu,
  { area, month, slices }: P533AreaBatch,
  onResult: (values: Float64Array, index: number) => void,
  task: Task,
): Promise<void> {
  const { tx, longPath, bands } = area;
  for (const [index, slice] of slices.entries()) {
    const ionosphere = new P533Ionosphere(month, slice.ionosphere);
    const receivers = Array.from({ length: slice.count }, (_, i) => areaReceiver(area, slice.first + i));
    const requests = bands.flatMap((band) => receivers.map((rx) => ({ tx, rx, longPath, ionosphere, band })));
    const table = new QuantityTable(area, slice.count);
    await circuitsOnGpu(gpu, requests, (solved, i) => table.write(i, solved));
    onResult(table.values, index);
    await checkpoint(task);
  }
}
