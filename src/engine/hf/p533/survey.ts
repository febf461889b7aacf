import type { Compute } from '../../../compute/compute';
import type { Task } from '../../../core/task';
import type { MonthData } from '../../../propagation/hf/p533/month';
import { TASK_MODULES } from '../../task-modules';
import type { Survey, SurveySlice } from './survey-slice';

/** A slice's receivers times the bands must fit a dispatch. */
export interface SurveyWork {
  survey: Survey;
  month: MonthData;
  slices: readonly SurveySlice[];
}

export type OnSlice = (values: Float64Array, index: number) => void;

/** Hands `onResult` the results of each slice, in any order. */
export async function runSurvey(
  work: SurveyWork,
  onResult: OnSlice,
  { gpu, pool }: Compute,
  task: Task,
): Promise<void> {
  if (gpu) return (await import('./gpu-survey')).surveyOnGpu(gpu, work, onResult, task);
  const shared = { p533Survey: work.survey, p533Month: work.month };
  return pool.map({ module: TASK_MODULES.p533, name: 'surveySlice', inputs: work.slices, shared, onResult }, task);
}
