import { expect } from 'vitest';
import { predict } from '../../src/engine/predict/predict';
import { testCompute } from './compute';

/** A function that gives a model's answer to `common` with some changes, on one back end. */
export function predictor(backend, model, common = {}) {
  return async (changes) =>
    (await predict([{ model, input: { ...common, ...changes } }], await testCompute(backend)))[0];
}

/** Checks the loss that an answer gives, whole or added, against a value known to 0.01 dB. */
export function expectLoss(answer, expectedDb, toleranceDb = 0.011) {
  expect(answer.error).toBeUndefined();
  const lossDb = answer.pathLossDb ?? answer.lossDb;
  expect(Math.abs(lossDb - expectedDb), `${lossDb} against ${expectedDb}`).toBeLessThan(toleranceDb);
}

export const freeSpaceDb = (frequencyMHz, distanceKm) => 32.4478 + 20 * Math.log10(frequencyMHz * distanceKm);
