import { expect, test } from 'vitest';
import { fastAtan, fastCbrt, fastLog, fastNegativeExp } from '../../../src/core/fast-math';
import { sortErrors, worst } from '../../support/statistics';

const sweep = (from, to) => Array.from({ length: 20_001 }, (_, i) => from + ((to - from) * i) / 20_000);

test.each([
  ['logarithm', sweep(-80, 80), (x) => fastLog(Math.exp(x)) - x],
  ['cube root', sweep(-25, 25), (x) => fastCbrt(Math.exp(3 * x)) / Math.exp(x) - 1],
  ['decay', sweep(0, 39.9), (x) => fastNegativeExp(x) / Math.exp(-x) - 1],
  ['arctangent', sweep(-2, 2), (x) => fastAtan(x) - Math.atan(x)],
])('the fast %s is good to 1e-7', (_name, values, errorOf) => {
  expect(worst(sortErrors(values.map(errorOf)))).toBeLessThan(1e-7);
});
