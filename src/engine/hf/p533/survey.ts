import { checkpoint, type Task } from '../../../core/task';
import { type MonthData, Sky } from '../../../propagation/hf/p533/sky';
import type { Compute } from '../../compute';
import { solveCircuits } from './circuits';
import { solved } from './quantities';
import { receiverOf, rowWriter, type Survey, type SurveySlice } from './survey-slice';

/** Hands `onResult` the results of each slice, in any order. A slice's receivers times the bands must fit a dispatch. */
export async function runSurvey(
  work: { survey: Survey; month: MonthData; slices: readonly SurveySlice[] },
  onResult: (values: Float64Array, index: number) => void,
  { gpu, pool }: Compute,
  task: Task,
): Promise<void> {
  const { survey, month, slices } = work;
  if (!gpu) {
    const shared = { p533Survey: survey, p533Month: month };
    return pool.map({ module: 'p533', name: 'surveySlice', inputs: slices, shared, onResult }, task);
  }
  const { tx, longPath, bands, reception } = survey;
  for (const [index, slice] of slices.entries()) {
    const sky = new Sky(month, slice.sky);
    const receivers = Array.from({ length: slice.count }, (_, i) => receiverOf(survey, slice.first + i));
    const requests = bands.flatMap((band) => receivers.map((rx) => ({ tx, rx, longPath, sky, band })));
    const values = new Float64Array(requests.length * survey.quantities.length);
    const write = rowWriter(survey, values);
    await solveCircuits(gpu, requests, (circuit, i) =>
      write(i, solved(sky, circuit, requests[i].band.frequencyMHz, reception)),
    );
    onResult(values, index);
    await checkpoint(task);
  }
}
