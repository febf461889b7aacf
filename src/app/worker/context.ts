import type { Compute } from '../../compute/compute';
import type { Task } from '../../core/task';
import type { Terrain } from '../../terrain/terrain';

/** The second argument of every function that `inWorker` runs. */
export interface WorkerContext {
  compute: Compute;
  task: Task;
  /** The one terrain of the app, with the user's files and the tile cache. */
  terrain(): Promise<Terrain>;
}

/** Keeps one engine, with its caches, for as long as the device stays the same. */
export function perCompute<Value>(create: (context: WorkerContext) => Value): (context: WorkerContext) => Value {
  const values = new WeakMap<Compute, Value>();
  return (context) => {
    if (!values.has(context.compute)) values.set(context.compute, create(context));
    return values.get(context.compute) as Value;
  };
}
