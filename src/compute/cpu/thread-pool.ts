import { type Remote, wrap } from 'comlink';
import { checkpoint, runConcurrently, type Task } from '../../core/task';
import type { Host, WorkerHandle } from '../host';
import { PendingCalls } from '../pending-calls';
import { type InputOf, type OutputOf, type TaskModule, TaskRunner } from './task-runner';

/** One function run over many inputs. Inputs should take some tens of milliseconds each: cancelling waits for them. */
export interface TaskBatch<Functions extends object, Name extends keyof Functions> {
  module: TaskModule<Functions>;
  name: Name;
  inputs: readonly InputOf<Functions[Name]>[];
  /** Large read-only values, by name. A thread gets each once, and again when the name stands for another object. */
  shared?: Readonly<Record<string, unknown>>;
  /** Called as each input is finished, in any order. */
  onResult(result: OutputOf<Functions[Name]>, index: number): void;
}

class WorkerDied extends Error {}

/** One thread, restarted when it has died. Without a host that can spawn threads it is the calling one. */
class PoolThread {
  private runner: TaskRunner | Remote<TaskRunner> | undefined;
  private handle: WorkerHandle | undefined;
  private readonly sent = new Map<string, unknown>();
  readonly calls = new PendingCalls();

  constructor(
    private readonly workers: Host['workers'],
    private readonly modules: ReadonlyMap<string, TaskModule>,
  ) {}

  async call(work: (runner: TaskRunner | Remote<TaskRunner>) => Promise<unknown>, shared: object): Promise<unknown> {
    this.runner ??= this.start();
    const { runner } = this;
    for (const [name, value] of Object.entries(shared)) {
      // Messages arrive in order, so the work need not wait for the reply.
      if (this.sent.get(name) !== value) void runner.share(name, value);
      this.sent.set(name, value);
    }
    return this.calls.track(work(runner));
  }

  private start(): TaskRunner | Remote<TaskRunner> {
    if (!this.workers) return new TaskRunner(this.modules);
    const handle = this.workers.spawn();
    this.handle = handle;
    handle.onFailure((cause) => {
      if (this.handle === handle) this.stop(new WorkerDied(`a worker thread stopped: ${cause}`));
    });
    return wrap<TaskRunner>(handle.endpoint);
  }

  stop(reason: Error): void {
    const { handle } = this;
    this.handle = undefined;
    this.runner = undefined;
    handle?.terminate();
    this.sent.clear();
    this.calls.rejectAll(reason);
  }
}

/** Spreads CPU work over the host's threads. It copies its data, so it needs no cross-origin isolation. */
export class ThreadPool {
  private readonly threads: PoolThread[];
  /** The modules asked for so far, for when the calling thread does the work. A worker has its own table. */
  private readonly modules = new Map<string, TaskModule>();

  constructor(workers: Host['workers']) {
    this.threads = Array.from({ length: workers?.count ?? 1 }, () => new PoolThread(workers, this.modules));
  }

  get size(): number {
    return this.threads.length;
  }

  /** Starts the threads and has them load a module while the caller does something else. */
  warmUp(module: TaskModule): void {
    this.modules.set(module.id, module);
    // A failure here shows again, and is reported, when real work is sent.
    for (const thread of this.threads) thread.call((runner) => runner.preload(module.id), {}).catch(() => undefined);
  }

  async map<Functions extends object, Name extends keyof Functions & string>(
    batch: TaskBatch<Functions, Name>,
    task: Task,
  ): Promise<void> {
    const { module, name, inputs, shared = {} } = batch;
    this.modules.set(module.id, module);
    task.signal?.throwIfAborted();
    const threads = this.threads.toSorted((a, b) => a.calls.count - b.calls.count);
    // Two inputs are under way on each thread, so that it never idles while a result travels.
    const loops = runConcurrently(inputs.length, 2 * threads.length, async (index, loop) => {
      const thread = threads[loop % threads.length];
      const attempt = (): Promise<unknown> =>
        thread.call((runner) => runner.run(module.id, name, inputs[index]), shared);
      // An input whose thread died gets one more try on a new thread.
      const result = await attempt().catch((error) =>
        error instanceof WorkerDied ? attempt() : Promise.reject(error),
      );
      batch.onResult(result as OutputOf<Functions[Name]>, index);
      await checkpoint(task);
    });
    await Promise.all(loops);
  }

  close(): void {
    for (const thread of this.threads) thread.stop(new DOMException('The engine was closed', 'AbortError'));
  }
}
