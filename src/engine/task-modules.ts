import type { TaskModule } from '../compute/cpu/task-runner';

/** What the threads of the CPU back end can run. */
export const TASK_MODULES = {
  terrestrial: { id: 'terrestrial', load: () => import('./terrestrial/cpu/tasks') },
  p533: { id: 'p533', load: () => import('./hf/p533/cpu-tasks') },
  voacap: { id: 'voacap', load: () => import('./hf/voacap/cpu-tasks') },
} satisfies Record<string, TaskModule>;
