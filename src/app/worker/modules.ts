/**
 * The modules whose exported functions `inWorker` can run, each loaded on first use. A function takes its input and a
 * `WorkerContext`. Its result is copied to the page, unless it is wrapped in comlink's `transfer`.
 */
export const WORKER_MODULES = {
  benchmark: () => import('./benchmark'),
  coverage: () => import('./coverage'),
  imports: () => import('./import'),
  exports: () => import('./export'),
  buildings: () => import('./buildings'),
  relief: () => import('./relief'),
  terrainFiles: () => import('./terrain-files'),
  heightImage: () => import('./height-image'),
  hf: () => import('./hf'),
  planning: () => import('./planning'),
};

export type WorkerModules = {
  [Name in keyof typeof WORKER_MODULES]: Awaited<ReturnType<(typeof WORKER_MODULES)[Name]>>;
};
