import { parentPort } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { serveTasks } from '../compute/cpu/task-runner';

if (parentPort) serveTasks(nodeEndpoint(parentPort));
