import './no-eval';
import type { Endpoint } from 'comlink';
import { serveTasks } from '../../engine/cpu/tasks';

serveTasks(self as Endpoint);
