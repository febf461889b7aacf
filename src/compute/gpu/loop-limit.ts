import { GpuError } from '../../core/errors';
import type { Gpu } from './gpu';

/** Whether a kernel's `checkLoopLimit` set `loopLimitHit`. It is read back only on Mesa's software adapters. */
export async function hitLoopLimit(gpu: Gpu, loopLimitHit: GPUBuffer): Promise<boolean> {
  const info: Partial<GPUAdapterInfo> = gpu.device.adapterInfo ?? {};
  if (!/llvmpipe|lavapipe/i.test(`${info.device} ${info.description}`)) return false;
  return new Uint32Array(await gpu.read(loopLimitHit, 4))[0] !== 0;
}

export function loopLimitError(posts: number): GpuError {
  return new GpuError(`llvmpipe ends long loops early, so it cannot follow a path of ${posts} posts with this model`);
}
