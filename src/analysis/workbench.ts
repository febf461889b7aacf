import type { Task } from '../core/task';
import type { TerrestrialEngine } from '../engine/terrestrial/engine';
import type { Project } from '../project/project';
import type { Terrain } from '../terrain/terrain';

/** What every planning function takes: the project, the engine and terrain to compute with, and a task to report to. */
export interface Workbench {
  engine: TerrestrialEngine;
  terrain: Terrain;
  project: Project;
  task: Task;
}

/** Starts step `index` of `count`. Progress reported through the returned workbench fills that share of one bar. */
export function progressStep(workbench: Workbench, stage: string, index: number, count: number): Workbench {
  const { signal, onProgress } = workbench.task;
  signal?.throwIfAborted();
  onProgress?.({ stage, fraction: index / count });
  let furthest = 0;
  const task: Task = {
    signal,
    onProgress: ({ fraction }) => {
      furthest = Math.max(furthest, fraction);
      onProgress?.({ stage, fraction: (index + furthest) / count });
    },
  };
  return { ...workbench, task };
}
