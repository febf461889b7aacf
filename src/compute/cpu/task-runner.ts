import { type Endpoint, expose, transfer } from 'comlink';

/**
 * The modules whose exported functions a worker can run, each loaded on first use. A function takes one argument and
 * returns plain data; typed arrays among the result's own fields are moved to the caller, not copied.
 */
const TASK_MODULES = {
  terrestrial: () => import('../../engine/terrestrial/cpu/tasks'),
  p533: () => import('../../engine/hf/p533/cpu-tasks'),
  voacap: () => import('../../engine/hf/voacap/cpu-tasks'),
};

export type TaskModules = { [Name in keyof typeof TASK_MODULES]: Awaited<ReturnType<(typeof TASK_MODULES)[Name]>> };

/** Large values that the pool has sent to this thread once, by name. */
export type SharedValues = ReadonlyMap<string, unknown>;

type TaskFunction = (input: unknown, shared: SharedValues) => unknown;

/** One thread's end of the pool. */
export class TaskRunner {
  private readonly shared = new Map<string, unknown>();

  share(name: string, value: unknown): void {
    this.shared.set(name, value);
  }

  async preload(module: keyof TaskModules): Promise<void> {
    await TASK_MODULES[module]();
  }

  async run(module: keyof TaskModules, name: string, input: unknown): Promise<unknown> {
    // The next message may share other values while the module loads.
    const shared = new Map(this.shared);
    const functions: object = await TASK_MODULES[module]();
    const result = await (functions as Record<string, TaskFunction>)[name](input, shared);
    if (typeof result !== 'object' || result === null) return result;
    const arrays = ArrayBuffer.isView(result) ? [result] : Object.values(result).filter(ArrayBuffer.isView);
    return transfer(result, [...new Set(arrays.map((array) => array.buffer as ArrayBuffer))]);
  }
}

/** The whole body of a worker thread. */
export function serveTasks(endpoint: Endpoint): void {
  expose(new TaskRunner(), endpoint);
}
