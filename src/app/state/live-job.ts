import type { Task } from '../../core/task';
import { holdBusy, trackProgress } from './activity';
import { showError } from './toasts';

interface LiveJobOptions {
  /** With a label, the work gets a progress bar and a Cancel button. */
  label?: string;
  /** Called when the newest request fails or the user cancels it. By default a failure is shown as a toast. */
  onError?(error: unknown, retry: () => void): void;
}

interface WorkRequest {
  work(task: Task): Promise<unknown>;
  letFinish: boolean;
  controller: AbortController;
}

/**
 * Work of which only the newest result matters, such as a map, a tool's figures or a plot. One request runs at a time.
 * A new one cancels the one that is running and replaces any that is waiting. The app is busy until the last has ended.
 */
export class LiveJob {
  private running: WorkRequest | undefined;
  private newest: WorkRequest | undefined;

  constructor(private readonly options: LiveJobOptions = {}) {}

  /**
   * `work` computes and stores its own result. With `letFinish`, later requests wait for it instead of cancelling it:
   * otherwise a steady drag would never see a result.
   */
  request(work: WorkRequest['work'], { letFinish = false } = {}): void {
    this.newest = { work, letFinish, controller: new AbortController() };
    if (!this.running) void this.drain();
    else if (!this.running.letFinish) this.running.controller.abort();
  }

  /** Cancels all work, and reports nothing. */
  stop(): void {
    this.newest = undefined;
    this.running?.controller.abort();
  }

  private async drain(): Promise<void> {
    const { label, onError = showError } = this.options;
    const release = holdBusy();
    while (this.newest && this.newest !== this.running) {
      this.running = this.newest;
      const { work, letFinish, controller } = this.running;
      try {
        await (label ? trackProgress(label, controller, work) : work({ signal: controller.signal }));
      } catch (error) {
        if (this.running === this.newest) onError(error, () => this.request(work, { letFinish }));
      }
    }
    this.running = this.newest = undefined;
    release();
  }
}
