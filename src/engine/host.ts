import type { Endpoint } from 'comlink';
import type { DataLoader } from '../core/data';

/** A thread that runs `serveTasks`. */
export interface WorkerHandle {
  endpoint: Endpoint;
  /** Registers what to call if the thread dies. */
  onFailure(listener: (cause: string) => void): void;
  terminate(): void;
}

/** What the engine needs from the browser or from Node. */
export interface Host {
  loadData: DataLoader;
  /** Without workers the CPU back end computes on the calling thread. */
  workers?: { count: number; spawn(): WorkerHandle };
  /** The best WebGPU adapter, or undefined. Software adapters need only be tried when `allowSoftware` is set. */
  requestAdapter?(allowSoftware: boolean): Promise<GPUAdapter | undefined>;
}
