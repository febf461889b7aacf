import { expect, test } from 'vitest';
import { fastAtan, fastAtan2, fastCbrt, fastLog, fastNegativeExp } from '../../../src/core/fast-math';
import { errorsBetween, sortErrors, worst } from '../../support/statistics';

const sweep = (from, to) => Array.from({ length: 20_001 }, (_, i) => from + ((to - from) * i) / 20_000);

test.each([
  ['logarithm', sweep(-80, 80), (x) => fastLog(Math.exp(x)) - x],
  ['cube root', sweep(-25, 25), (x) => fastCbrt(Math.exp(3 * x)) / Math.exp(x) - 1],
  ['exponential', sweep(0, 39.9), (x) => fastNegativeExp(x) / Math.exp(-x) - 1],
  ['arctangent', sweep(-2, 2), (x) => fastAtan(x) - Math.atan(x)],
])('the fast %s is good to 1e-7', (_name, values, errorOf) => {
  expect(worst(sortErrors(values.map(errorOf)))).toBeLessThan(1e-7);
});

test('fastAtan2 gives back the angle of a point all round the circle, on the axes too', () => {
  const angles = Array.from({ length: 20_001 }, (_, i) => (i - 10_000) * 3.14e-4);
  const found = angles.map((angle) => fastAtan2(7 * Math.sin(angle), 7 * Math.cos(angle)));
  expect(worst(errorsBetween(found, angles))).toBeLessThan(3e-9);
  const axes = [fastAtan2(0, 0), fastAtan2(0, -1), fastAtan2(Number.NEGATIVE_INFINITY, 1)];
  expect(axes).toEqual([0, Math.PI, -Math.PI / 2]);
});
