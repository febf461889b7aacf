import type { DataLoader } from '../core/data';
import { GpuError, InputError, messageOf } from '../core/errors';
import { ThreadPool } from './cpu/thread-pool';
import type { Gpu } from './gpu/gpu';
import type { Host } from './host';

export const BACKEND_CHOICES = ['auto', 'gpu', 'cpu'] as const;
export type BackendChoice = (typeof BACKEND_CHOICES)[number];

/** What does the computing, as shown to the user. */
export interface Device {
  backend: 'gpu' | 'cpu';
  name: string;
  /** A WebGPU adapter that runs on the processor: its times say nothing about a real GPU. */
  software: boolean;
  /** What went wrong, when the CPU has taken the place of a GPU that failed. */
  gpuFailure?: string;
}

/** How long a preview may take: 60 frames a second on a real GPU, else 30. */
export function previewFrameMs(device: Device | undefined): number {
  return device?.backend === 'gpu' && !device.software ? 1000 / 60 : 1000 / 30;
}

/** An open back end, which the engines share. Work goes to its GPU when it has one, else to its threads. */
export interface Compute {
  device: Device;
  /** @internal */
  gpu?: Gpu;
  /** @internal */
  pool: ThreadPool;
  loadData: DataLoader;
  /** Ends the threads and frees the GPU. Work under way fails. */
  close(): void;
}

const SOFTWARE_ADAPTERS = /swiftshader|llvmpipe|lavapipe|softpipe|basic render/i;

function describeAdapter({ info }: GPUAdapter): Device {
  const name = info.device || [info.vendor, info.architecture].join(' ').trim() || 'WebGPU adapter';
  // Mesa's llvmpipe does not call itself a fallback adapter.
  const software = info.isFallbackAdapter || SOFTWARE_ADAPTERS.test(`${name} ${info.architecture} ${info.description}`);
  return { backend: 'gpu', name, software };
}

/** The CPU back end, which every machine has. */
export function cpuCompute({ workers, loadData }: Host, gpuFailure?: string): Compute {
  const pool = new ThreadPool(workers);
  const name = `${pool.size} CPU ${pool.size === 1 ? 'thread' : 'threads'}`;
  const device: Device = { backend: 'cpu', name, software: false, ...(gpuFailure && { gpuFailure }) };
  return { device, pool, loadData, close: () => pool.close() };
}

/** Loads a check that throws a `GpuError` if a newly opened GPU computes wrong numbers. */
type SelfCheckLoader = () => Promise<(compute: Compute) => Promise<void>>;

async function gpuCompute(host: Host, adapter: GPUAdapter, loadSelfCheck: SelfCheckLoader): Promise<Compute> {
  const [{ Gpu }, selfCheck] = await Promise.all([import('./gpu/gpu'), loadSelfCheck()]);
  // No limit is raised: every kernel runs within WebGPU's defaults. Timestamps are for the benchmark.
  const requiredFeatures: GPUFeatureName[] = adapter.features.has('timestamp-query') ? ['timestamp-query'] : [];
  const gpu = new Gpu(await adapter.requestDevice({ label: 'farfield', requiredFeatures }));
  const cpu = cpuCompute(host);
  const close = (): void => {
    cpu.close();
    gpu.device.destroy();
  };
  const compute = { ...cpu, device: describeAdapter(adapter), gpu, close };
  try {
    await selfCheck(compute);
    return compute;
  } catch (error) {
    close();
    throw error;
  }
}

/**
 * `auto` takes a hardware adapter that passes a check against the CPU, else the CPU, which beats a software adapter.
 * `gpu` takes any adapter, or fails.
 */
export async function openBackend(host: Host, choice: BackendChoice, loadSelfCheck: SelfCheckLoader): Promise<Compute> {
  const adapter = choice === 'cpu' ? undefined : await host.requestAdapter?.(choice === 'gpu');
  if (!adapter && choice === 'gpu') {
    throw new InputError('The GPU back end was asked for, but there is no WebGPU adapter here.');
  }
  if (!adapter || (choice === 'auto' && describeAdapter(adapter).software)) return cpuCompute(host);
  try {
    return await gpuCompute(host, adapter, loadSelfCheck);
  } catch (error) {
    if (choice === 'gpu') throw new GpuError(messageOf(error));
    return cpuCompute(host, messageOf(error));
  }
}
