import { type BackendChoice, type Compute, cpuCompute, type Device } from '../../compute/compute';
import type { Host } from '../../compute/host';
import { isInputError, messageOf } from '../../core/errors';
import type { Progress } from '../../core/task';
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
  private compute: Promise<Compute> | undefined;
  private readonly calls = new Map<number, AbortController>();

  constructor(
    private readonly host: Host,
    private readonly terrain: WorkerContext['terrain'],
    private readonly page: PageListener,
    private choice: BackendChoice,
  ) {}

  /** Changes the device. If the new one cannot be had, this throws and the old one stays. */
  async useBackend(choice: BackendChoice): Promise<void> {
    this.replace(await this.open(choice));
    this.choice = choice;
  }

  async run({ id, module, name, input }: Call): Promise<unknown> {
    const controller = new AbortController();
    this.calls.set(id, controller);
    const task = { signal: controller.signal, onProgress: this.reporter(id) };
    try {
      const functions: object = await WORKER_MODULES[module]();
      for (;;) {
        this.compute ??= this.open(this.choice);
        const opening = this.compute;
        const compute = await opening;
        task.signal.throwIfAborted();
        try {
          return await (functions as Record<string, WorkerFunction>)[name](input, {
            compute,
            task,
            terrain: this.terrain,
          });
        } catch (error) {
          const isGpuFailure = compute.gpu !== undefined && error instanceof Error && error.name === 'GpuError';
          if (isGpuFailure && opening === this.compute)
            this.replace(this.announce(cpuCompute(this.host, messageOf(error))));
          // Work whose device was taken from under it starts again on the new one.
          if (opening === this.compute) throw error;
        }
      }
    } finally {
      this.calls.delete(id);
    }
  }

  cancel(id: number): void {
    this.calls.get(id)?.abort();
  }

  private async open(choice: BackendChoice): Promise<Compute> {
    const compute = await openCompute(this.host, choice).catch((error) => {
      if (isInputError(error)) throw error;
      return cpuCompute(this.host, messageOf(error));
    });
    return this.announce(compute);
  }

  private announce(compute: Compute): Compute {
    this.page.onDevice(compute.device);
    return compute;
  }

  private replace(compute: Compute): void {
    const old = this.compute;
    this.compute = Promise.resolve(compute);
    old?.then((previous) => previous.close()).catch(() => undefined);
  }

  private reporter(id: number): (progress: Progress) => void {
    let lastMs = performance.now();
    return (progress) => {
      if (performance.now() - lastMs < PROGRESS_INTERVAL_MS) return;
      lastMs = performance.now();
      this.page.onProgress(id, progress);
    };
  }
}
