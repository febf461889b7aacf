import { isGpuError, isInputError, messageOf } from '../core/errors';
import type { Task } from '../core/task';
import { type Compute, cpuCompute } from './compute';
import type { Host } from './host';

export interface FallbackOptions {
  host: Host;
  /** Opens the back end that the user chose. It is called when the first work arrives. */
  open(): Promise<Compute>;
  /** Told of each back end that is taken into use. After a fall-back its `device.gpuFailure` gives the cause. */
  onOpen(compute: Compute): void;
  /** Lets a failure of the GPU through to the caller instead. */
  gpuOnly?: boolean;
}

/** Owns the back end in use. If its GPU fails, the CPU takes its place for good and the work is run again. */
export class ComputeWithFallback {
  private current: Promise<Compute> | undefined;

  constructor(private readonly options: FallbackOptions) {}

  async run<Result>(task: Task, work: (compute: Compute) => Promise<Result>): Promise<Result> {
    for (;;) {
      this.current ??= this.open(this.options.open);
      const used = this.current;
      const compute = await used;
      task.signal?.throwIfAborted();
      try {
        return await work(compute);
      } catch (error) {
        // Work whose back end was replaced under it starts again on the new one.
        if (used !== this.current) continue;
        if (!compute.gpu || !isGpuError(error) || this.options.gpuOnly) throw error;
        this.replace(this.open(async () => cpuCompute(this.options.host, error.message)));
      }
    }
  }

  /** Changes to another back end. If that one cannot be had, this throws and the old one stays. */
  async switchTo(open: () => Promise<Compute>): Promise<void> {
    this.replace(Promise.resolve(await this.open(open)));
  }

  close(): void {
    // A back end that failed to open has nothing to close, and its error went to the work that asked for it.
    this.current?.then((compute) => compute.close()).catch(() => undefined);
  }

  private async open(open: () => Promise<Compute>): Promise<Compute> {
    const { host, onOpen, gpuOnly } = this.options;
    const compute = await open().catch((error) => {
      if (isInputError(error) || gpuOnly) throw error;
      return cpuCompute(host, messageOf(error));
    });
    onOpen(compute);
    return compute;
  }

  private replace(compute: Promise<Compute>): void {
    this.close();
    this.current = compute;
  }
}
