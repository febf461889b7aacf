import { atom } from 'nanostores';
import type { DriveTest } from '../../../../analysis/calibration/drive-test';
import type { DriveTestComparison } from '../../../../analysis/calibration/residuals';
import type { ContinuousLegend } from '../../../../layers/legend';
import { watch } from '../../../state/watch';
import { inWorker } from '../../../state/worker-client';
import { LiveQuery } from '../live-query';

export const RESIDUAL_LEGEND: ContinuousLegend = {
  kind: 'continuous',
  title: 'Measured less predicted',
  unit: 'dB',
  palette: 'diverging',
  min: -20,
  max: 20,
};

export const $driveTest = atom<DriveTest | undefined>(undefined);
/** Levels at or below it are left out. */
export const $receiverFloor = atom<number | undefined>(undefined);

export const liveComparison = new LiveQuery<DriveTestComparison>('Predicting the points', (project) => {
  const [test, floor] = [watch($driveTest), watch($receiverFloor)];
  if (!test) return undefined;
  const request = { test, floor };
  return { inputs: [test, floor], run: (task) => inWorker('planning', 'driveTest', { project, request }, task) };
});
