import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isInputError } from '../../../src/core/errors';
import { readNoaaSunspots } from '../../../src/formats/noaa-sunspots';

const TODAY = new Date('2026-12-21T12:00Z');
const FORECAST = JSON.stringify([
  { 'time-tag': '2026-11', predicted_ssn: 90 },
  { 'time-tag': '2026-12', predicted_ssn: 80, 'predicted_f10.7': 121 },
  { 'time-tag': '2027-01', predicted_ssn: -1 },
  { 'time-tag': '2027-11', predicted_ssn: 0 },
]);
const read = (text, month) => readNoaaSunspots(Buffer.from(text), month, TODAY);

test('the present month is converted to the older scale, and its source is named', () => {
  expect(read(FORECAST, 12)).toEqual({ number: 56, source: expect.stringMatching(/NOAA.*2026-12 \(80, times 0.7\)/) });
});

test('a month that has passed means next year, and zero is a value', () => {
  expect(read(FORECAST, 11).number).toBe(0);
});

test.each([
  [FORECAST, 1, /2027-01: must be a number from 0/],
  [FORECAST, 6, /no entry for 2027-06/],
  ['<html>Busy</html>', 12, /is not valid JSON/],
  ['{}', 12, /expected a list of months/],
  [' '.repeat(2 ** 20 + 1), 12, /the limit is 1 MB/],
])('a useless answer is refused with its cause (%#)', (text, month, message) => {
  expect(() => read(text, month)).toThrow(message);
});

test('any bytes give a number or a clear error', () => {
  const row = fc.jsonValue().map((value) => JSON.stringify([{ 'time-tag': '2026-12', predicted_ssn: value }]));
  const survives = (text) => {
    try {
      return Number.isFinite(read(text, 12).number);
    } catch (error) {
      return isInputError(error);
    }
  };
  fc.assert(fc.property(fc.oneof(fc.uint8Array(), fc.json(), row), survives), { seed: 25, numRuns: 300 });
});
