/**
 * The modules whose exported functions `inWorker` can run, each loaded on first use. A function takes its input and a
 * `WorkerContext`. Its result is copied to the page, unless it is wrapped in comlink's `transfer`.
 */
export const WORKER_MODULES = {
  benchmark: () => import('../benchmark/worker'),
  coverage: () => import('../worker/coverage'),
  imports: () => import('../formats/import-worker'),
  exports: () => import('../formats/export-worker'),
  buildings: () => import('../worker/buildings'),
  ground: () => import('../worker/ground'),
  terrainFiles: () => import('../worker/terrain-files'),
  heightImage: () => import('../worker/height-image'),
  hf: () => import('../hf/worker'),
  planning: () => import('../worker/planning'),
};

export type WorkerModules = {
  [Name in keyof typeof WORKER_MODULES]: Awaited<ReturnType<(typeof WORKER_MODULES)[Name]>>;
};
