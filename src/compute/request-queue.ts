import { isGpuError } from '../core/errors';
import type { Task } from '../core/task';

/** Runs an engine's requests one at a time, in the order in which they were made. */
export class RequestQueue {
  private last: Promise<unknown> = Promise.resolve();

  /** `onGpuError` runs before the next request, to drop whatever the failed device has computed. */
  constructor(private readonly onGpuError: () => void) {}

  /** A request that is cancelled while it waits never starts. One that fails does not hold up the rest. */
  run<Result>(task: Task, work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.last.then(() => {
      task.signal?.throwIfAborted();
      return work();
    });
    // The queue does not keep the result, which may be a large map.
    this.last = result.then(
      () => undefined,
      (error) => isGpuError(error) && this.onGpuError(),
    );
    return result;
  }
}
