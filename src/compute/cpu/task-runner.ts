import { type Endpoint, expose, transfer } from 'comlink';

/**
 * A module whose exported functions a thread can run, loaded on first use. Each function takes one input and returns
 * plain data. Typed arrays among the result's own fields are moved to the caller, not copied.
 */
export interface TaskModule<Functions extends object = object> {
  /** Stands for the module in messages between threads. */
  id: string;
  load(): Promise<Functions>;
}

/** The first argument of a function that runs on another thread, and what it resolves to. */
export type InputOf<F> = F extends (input: infer Input, shared: never) => unknown ? Input : never;
export type OutputOf<F> = F extends (input: never, shared: never) => infer Output ? Awaited<Output> : never;

/** Large values that the pool has sent to this thread once, by name. */
export type SharedValues = ReadonlyMap<string, unknown>;

type TaskFunction = (input: unknown, shared: SharedValues) => unknown;

/** One thread's end of the pool. */
export class TaskRunner {
  private readonly shared = new Map<string, unknown>();

  constructor(private readonly modules: ReadonlyMap<string, TaskModule>) {}

  share(name: string, value: unknown): void {
    this.shared.set(name, value);
  }

  async preload(moduleId: string): Promise<void> {
    await this.load(moduleId);
  }

  async run(moduleId: string, name: string, input: unknown): Promise<unknown> {
    // The next message may share other values while the module loads.
    const shared = new Map(this.shared);
    const functions = await this.load(moduleId);
    const result = await (functions as Record<string, TaskFunction>)[name](input, shared);
    if (typeof result !== 'object' || result === null) return result;
    const arrays = ArrayBuffer.isView(result) ? [result] : Object.values(result).filter(ArrayBuffer.isView);
    return transfer(result, [...new Set(arrays.map((array) => array.buffer as ArrayBuffer))]);
  }

  private load(moduleId: string): Promise<object> {
    const module = this.modules.get(moduleId);
    if (!module) throw new Error(`this thread serves no task module "${moduleId}"`);
    return module.load();
  }
}

/** The whole body of a worker thread. */
export function serveTasks(endpoint: Endpoint, modules: Readonly<Record<string, TaskModule>>): void {
  expose(new TaskRunner(new Map(Object.values(modules).map((module) => [module.id, module]))), endpoint);
}
