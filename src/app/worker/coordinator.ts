import type { BackendChoice, Compute, Device } from '../../compute/compute';
import { ComputeWithFallback } from '../../compute/fallback';
import type { Host } from '../../compute/host';
import { type Progress, throttleProgress } from '../../core/task';
import { openCompute } from '../../engine/open-compute';
import type { WorkerContext } from './context';
import { WORKER_MODULES, type WorkerModules } from './modules';

/** How the coordinator speaks to the page unasked. */
export interface PageListener {
  onProgress(callId: number, progress: Progress): void;
  onDevice(device: Device): void;
  /** A project wants tiles from a host that the user has not allowed. */
  onHostRefused(host: string): void;
}

export interface Call {
  id: number;
  module: keyof WorkerModules;
  name: string;
  input: unknown;
}

type WorkerFunction = (input: unknown, context: WorkerContext) => unknown;

const PROGRESS_INTERVAL_MS = 60;

/** Owns the device and runs the page's requests on it. If the GPU fails, the same request is run on the CPU. */
export class Coordinator {
  private readonly fallback: ComputeWithFallback;
  private readonly calls = new Map<number, AbortController>();

  constructor(
    private readonly host: Host,
    private readonly terrain: WorkerContext['terrain'],
    private readonly page: PageListener,
    choice: BackendChoice,
  ) {
    const onOpen = ({ device }: Compute): void => page.onDevice(device);
    this.fallback = new ComputeWithFallback({ host, open: () => openCompute(host, choice), onOpen });
  }

  /** Changes the device. If the new one cannot be had, this throws and the old one stays. */
  useBackend(choice: BackendChoice): Promise<void> {
    return this.fallback.switchTo(() => openCompute(this.host, choice));
  }

  async run({ id, module, name, input }: Call): Promise<unknown> {
    const controller = new AbortController();
    this.calls.set(id, controller);
    const onProgress = throttleProgress(PROGRESS_INTERVAL_MS, (progress) => this.page.onProgress(id, progress));
    const task = { signal: controller.signal, onProgress };
    try {
      const functions: object = await WORKER_MODULES[module]();
      const work = (functions as Record<string, WorkerFunction>)[name];
      return await this.fallback.run(task, async (compute) => work(input, { compute, task, terrain: this.terrain }));
    } finally {
      this.calls.delete(id);
    }
  }

  cancel(id: number): void {
    this.calls.get(id)?.abort();
  }
}
