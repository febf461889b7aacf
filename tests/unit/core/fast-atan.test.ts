import { expect, test } from 'vitest';
import { fastAtan2 } from '../../../src/core/fast-atan';
import { errorsBetween, worst } from '../../support/statistics';

test('it gives back the angle of a point all round the circle, on the axes too', () => {
  const angles = Array.from({ length: 20_001 }, (_, i) => (i - 10_000) * 3.14e-4);
  const found = angles.map((angle) => fastAtan2(7 * Math.sin(angle), 7 * Math.cos(angle)));
  expect(worst(errorsBetween(found, angles))).toBeLessThan(3e-9);
  const axes = [fastAtan2(0, 0), fastAtan2(0, -1), fastAtan2(Number.NEGATIVE_INFINITY, 1)];
  expect(axes).toEqual([0, Math.PI, -Math.PI / 2]);
});
