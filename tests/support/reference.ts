import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'vitest';
import { fractionWithin, quantile, sortErrors, worst } from './statistics';

/** A file of the reference folder, such as `reference/terrestrial/itm.jsonl`. */
export function referencePath(name) {
  const path = resolve(process.env.FARFIELD_REFERENCE ?? '../shared', name);
  if (!existsSync(path)) throw new Error(`${path} is missing: point FARFIELD_REFERENCE at the reference folder`);
  return path;
}

export function readJsonLines(path) {
  return readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/**
 * Adds a row to the conformance table and fails unless `share` of the differences are within `tolerance`.
 * `test` is the context that vitest passes to the test.
 */
export function expectConformance(test, { model, backend, quantity, unit = 'dB', differences, tolerance, share = 1 }) {
  const errors = sortErrors(differences);
  const within = fractionWithin(errors, tolerance);
  addRow(test, {
    model,
    backend,
    quantity,
    cases: errors.length,
    median: quantile(errors, 0.5).toPrecision(2),
    worst: worst(errors).toPrecision(2),
    target: `${+(share * 100).toFixed(1)} % within ${tolerance} ${unit}`,
    result: `${(within * 100).toFixed(2)} %`,
  });
  expect.soft(within, `${model} ${quantity} on ${backend}`).toBeGreaterThanOrEqual(share);
}

/** A row for a figure that is not a share within a tolerance. It has the fields that `conforms` fills. */
export function addRow(test, row) {
  test.task.meta.rows = [...(test.task.meta.rows ?? []), row];
}
