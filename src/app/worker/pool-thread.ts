import './no-eval';
import type { Endpoint } from 'comlink';
import { serveTasks } from '../../compute/cpu/task-runner';

serveTasks(self as Endpoint);
