import type { Gpu } from '../../../compute/gpu/gpu';
import type { TerrestrialBackend } from '../backend';
import { compositeOnGpu } from './composite';
import { GpuSweep } from './sweep';

/** Keeps the path-loss grids on the device from the sweep to the composite. */
export function gpuBackend(gpu: Gpu): TerrestrialBackend<GPUBuffer> {
  const sweep = new GpuSweep(gpu);
  return {
    concurrency: () => 1,
    sweep: (...work) => sweep.run(...work),
    finish: () => gpu.finish(),
    read: async (lossGrid) => new Int32Array(await gpu.read(lossGrid)),
    release: (lossGrid) => lossGrid.destroy(),
    composite: (...work) => compositeOnGpu(gpu, ...work),
    close: () => sweep.close(),
  };
}
