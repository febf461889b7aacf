import './no-eval';
import type { Endpoint } from 'comlink';
import { serveTasks } from '../../compute/cpu/task-runner';
import { TASK_MODULES } from '../../engine/task-modules';

serveTasks(self as Endpoint, TASK_MODULES);
