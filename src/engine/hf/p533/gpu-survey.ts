import type { Gpu } from '../../../compute/gpu/gpu';
import { checkpoint, type Task } from '../../../core/task';
import { Sky } from '../../../propagation/hf/p533/sky';
import { circuitsOnGpu } from './gpu-circuits';
import { solved } from './quantities';
import type { OnSlice, SurveyWork } from './survey';
import { receiverOf, SurveyTable } from './survey-slice';

export async function surveyOnGpu(
  gpu: Gpu,
  { survey, month, slices }: SurveyWork,
  onResult: OnSlice,
  task: Task,
): Promise<void> {
  const { tx, longPath, bands, reception } = survey;
  for (const [index, slice] of slices.entries()) {
    const sky = new Sky(month, slice.sky);
    const receivers = Array.from({ length: slice.count }, (_, i) => receiverOf(survey, slice.first + i));
    const requests = bands.flatMap((band) => receivers.map((rx) => ({ tx, rx, longPath, sky, band })));
    const table = new SurveyTable(survey, slice.count);
    await circuitsOnGpu(gpu, requests, (circuit, i) =>
      table.write(i, solved(sky, circuit, requests[i].band.frequencyMHz, reception)),
    );
    onResult(table.values, index);
    await checkpoint(task);
  }
}
