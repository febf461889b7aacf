import { isCancelled, isInputError, messageOf } from '../../core/errors';
import type { Task } from '../../core/task';
import { $lastCompute, $outdated, holdBusy, type LastCompute, trackProgress } from './activity';

interface Request {
  work(task: Task): Promise<unknown>;
  preview: boolean;
}

/**
 * Keeps a mode's map up with the project: one computation runs at a time and the newest request wins. It drives the
 * progress bar, the time in the badge and `data-state`.
 */
export class LiveJob {
  private running: { controller: AbortController; preview: boolean } | undefined;
  private next: Request | undefined;
  private stopped = false;

  constructor(private readonly label: string) {}

  /**
   * `work` computes and stores its own result, and may return a `LastCompute` to correct the badge. A full run is cancelled by the next request; a preview is left to
   * finish, since a steady drag would otherwise never see one.
   */
  request(work: Request['work'], { preview = false } = {}): void {
    this.next = { work, preview };
    this.stopped = false;
    if (!this.running) void this.drain();
    else if (!this.running.preview) this.running.controller.abort();
  }

  /** Drops all work, as when the mode is left. */
  stop(): void {
    this.next = undefined;
    this.stopped = true;
    this.running?.controller.abort();
    $outdated.set(undefined);
  }

  private async drain(): Promise<void> {
    const release = holdBusy();
    for (let request = this.next; request; request = this.next) {
      this.next = undefined;
      await this.run(request);
    }
    this.running = undefined;
    release();
  }

  private async run({ work, preview }: Request): Promise<void> {
    const controller = new AbortController();
    this.running = { controller, preview };
    const startMs = performance.now();
    try {
      const outcome = await trackProgress(this.label, controller, work);
      $outdated.set(undefined);
      $lastCompute.set({ ms: performance.now() - startMs, preview, ...(outcome as Partial<LastCompute> | undefined) });
    } catch (error) {
      if (this.next || this.stopped) return;
      const retry = (): void => this.request(work, { preview });
      if (isCancelled(error)) {
        $outdated.set({ cause: 'cancelled', text: 'Cancelled. The map does not show your last change.', retry });
        return;
      }
      if (!isInputError(error)) console.error(error);
      $outdated.set({ cause: 'failed', text: messageOf(error), retry });
    }
  }
}
