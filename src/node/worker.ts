import { parentPort } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { serveTasks } from '../compute/cpu/task-runner';
import { TASK_MODULES } from '../engine/task-modules';

if (parentPort) serveTasks(nodeEndpoint(parentPort), TASK_MODULES);
