import type { DataLoader } from '../core/data';

/** Each thread holds its own copy of the terrain, so more than this costs more memory than it saves time. */
export const MAX_WORKERS = 8;

/** What a browser's `Worker` offers for messages. */
interface Endpoint {
  postMessage(message: unknown, transfer: Transferable[]): void;
  addEventListener(type: string, listener: (event: Event) => void): void;
  removeEventListener(type: string, listener: (event: Event) => void): void;
}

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
