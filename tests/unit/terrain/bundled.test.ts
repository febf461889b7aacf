import { expect, test } from 'vitest';
import { circleBounds, valueAt } from '../../../src/geo/grid';
import { FILES_ONLY, newTerrain } from '../../support/terrain';

// The source array's maximum, 1076 m, is at row 297 and column 219 from its edges 36.73291667 N, 84.41375 W.
const SUMMIT = { lat: 36.73291667 - 297.5 / 1200, lon: -84.41375 + 219.5 / 1200 };

test('the bundled example has its summit where its source puts it', async () => {
  const surface = await newTerrain().surface(circleBounds(SUMMIT, 3000), 90, { ...FILES_ONLY, bundled: true });
  expect(valueAt(surface.elevation, SUMMIT)).toBeCloseTo(1076, 2);
  expect(surface.notices).toEqual([]);
  expect(surface.sources[0].name).toMatch(/Jacksboro/);
});

test('it can be switched off', async () => {
  const surface = await newTerrain().surface(circleBounds(SUMMIT, 3000), 90, FILES_ONLY);
  expect(surface.elevation.values.every(Number.isNaN)).toBe(true);
  expect(surface.notices[0].text).toMatch(/missing in N36W085/);
});
