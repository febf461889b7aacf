import { expect } from 'vitest';
import { readJsonLines } from './reference';

export const HF_SAMPLES = readJsonLines('tests/fixtures/p533/cases.jsonl');

const fieldTolerance = (field, value) => {
  // The bundled deciles are coarser than the reference's.
  if (field.startsWith('muf')) return 0.03 * value;
  if (field.endsWith('MHz')) return 0.001 * value;
  return field.endsWith('Pct') ? 0.3 : 0.05;
};

/** Takes the answers to `HF_SAMPLES`. */
export function expectLikeReference(answers) {
  for (const [i, { id, expected }] of HF_SAMPLES.entries()) {
    for (const [field, value] of Object.entries(expected)) {
      const actual = answers[i][field];
      if (typeof value !== 'number') expect.soft(actual, `${id} ${field}`).toBe(value);
      else
        expect
          .soft(Math.abs((actual ?? Number.NaN) - value), `${id} ${field}`)
          .toBeLessThan(fieldTolerance(field, value));
    }
  }
}

const EDGE_CASE_ENDS = [
  [46, 6, 46, 6],
  [46, 6, -46, -174],
  [0, 0, 0, 180],
  [90, 0, -90, 0],
  [90, 30, 90, -100],
  [90, 0, 60, 25],
  [-70, 10, -90, 0],
  [80, 0, 80, 180],
  [10, 180, 10, -180],
  [-20, 179.5, -15, -179.5],
  [35, -180, 50, 10],
];

export function edgeCaseCircuits() {
  return EDGE_CASE_ENDS.flatMap(([txLat, txLon, rxLat, rxLon]) =>
    [false, true].map((longPath) => ({
      model: 'p533',
      input: { txLat, txLon, rxLat, rxLon, longPath, month: 6, hourUtc: 11, ssn: 80, frequencyMHz: 7.1 },
    })),
  );
}
