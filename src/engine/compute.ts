import type { DataLoader } from '../core/data';
import { InputError } from '../core/errors';
import { Pool } from './cpu/pool';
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
}

/** The means to compute. Work goes to `gpu` when there is one, else to `pool`. */
export interface Compute {
  device: Device;
  gpu?: Gpu;
  pool: Pool;
  loadData: DataLoader;
  close(): void;
}

const SOFTWARE_ADAPTERS = /swiftshader|llvmpipe|lavapipe|softpipe|basic render/i;

function describeAdapter({ info }: GPUAdapter): Device {
  const name = info.device || [info.vendor, info.architecture].join(' ').trim() || 'WebGPU adapter';
  // Mesa's llvmpipe does not call itself a fallback adapter.
  const software = info.isFallbackAdapter || SOFTWARE_ADAPTERS.test(`${name} ${info.architecture} ${info.description}`);
  return { backend: 'gpu', name, software };
}

/** `auto` takes a hardware adapter, else the CPU, which beats a software adapter. `gpu` takes any, or fails. */
export async function openCompute(host: Host, choice: BackendChoice): Promise<Compute> {
  const pool = new Pool(host.workers);
  const { loadData } = host;
  const adapter = choice === 'cpu' ? undefined : await host.requestAdapter?.(choice === 'gpu');
  const device = adapter && describeAdapter(adapter);
  if (adapter && device && (choice === 'gpu' || !device.software)) {
    const { Gpu } = await import('./gpu/gpu');
    // No limit is raised: every kernel runs within WebGPU's defaults.
    const gpu = new Gpu(await adapter.requestDevice({ label: 'farfield' }));
    const close = (): void => {
      pool.close();
      gpu.device.destroy();
    };
    return { device, gpu, pool, loadData, close };
  }
  if (choice === 'gpu') throw new InputError('The GPU back end was asked for, but there is no WebGPU adapter here.');
  const name = `${pool.size} CPU ${pool.size === 1 ? 'thread' : 'threads'}`;
  return { device: { backend: 'cpu', name, software: false }, pool, loadData, close: () => pool.close() };
}
