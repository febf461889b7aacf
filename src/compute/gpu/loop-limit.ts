import { GpuError } from '../../core/errors';
import type { Gpu } from './gpu';

/** Whether a kernel set `stalled`, as `shaders/core/loop-limit.wgsl` does. Only Mesa's software adapters are waited for. */
export async function hasStalled(gpu: Gpu, stalled: GPUBuffer): Promise<boolean> {
  const info: Partial<GPUAdapterInfo> = gpu.device.adapterInfo ?? {};
  if (!/llvmpipe|lavapipe/i.test(`${info.device} ${info.description}`)) return false;
  return new Uint32Array(await gpu.read(stalled, 4))[0] !== 0;
}

export function stallError(posts: number): GpuError {
  return new GpuError(`llvmpipe ends long loops early, so it cannot follow a path of ${posts} posts with this model`);
}
