import { expect, test } from 'vitest';
import { regionAreaM2 } from '../../../src/analysis/region';
import { coveredAreaM2, mapStatistics } from '../../../src/analysis/statistics';

const R = 6_371_000;
const EARTH_M2 = 4 * Math.PI * R ** 2;
const grid = { west: -180, north: 90, stepLon: 1, stepLat: 1, columns: 360, rows: 180 };
/** Each cell holds its latitude. */
const raster = { grid, values: Float32Array.from({ length: 360 * 180 }, (_, i) => 89.5 - Math.floor(i / 360)) };
const box = (west, south, east, north) => [
  { lat: south, lon: west },
  { lat: south, lon: east },
  { lat: north, lon: east },
  { lat: north, lon: west },
];

test('a quarter of the globe lies north of 30°', () => {
  expect(coveredAreaM2(raster, { level: 30 }) / EARTH_M2).toBeCloseTo(0.25, 9);
  expect(coveredAreaM2(raster, { level: 30, below: true }) / EARTH_M2).toBeCloseTo(0.75, 9);
});

test('classes, servers, line of sight and the mean are weighted by true area, across 180°', () => {
  const statistics = mapStatistics({
    raster,
    threshold: { level: 30 },
    classEdges: [30],
    servers: raster.values.map((_, i) => (i % 360 < 180 ? 4 : 7)),
    hasLineOfSight: (cell) => cell % 360 < 180,
    region: box(170, 0, -150, 90),
  });
  const areaM2 = (EARTH_M2 / 2) * (40 / 360);
  const shares = [
    [statistics.areaM2, 1],
    [statistics.uncomputedAreaM2, 0],
    [statistics.classAreasM2[0], 1 / 2],
    [statistics.coveredAreaM2, 1 / 2],
    [statistics.serverAreasM2.get(4), 3 / 8],
    [statistics.serverAreasM2.get(7), 1 / 8],
    [statistics.lineOfSightAreaM2, 3 / 4],
  ];
  for (const [actual, share] of shares) expect(actual / areaM2).toBeCloseTo(share, 6);
  // The mean latitude of a hemisphere is π/2 − 1 radians.
  expect(statistics.values).toEqual({ min: 0.5, max: 89.5, mean: expect.closeTo(90 - 180 / Math.PI, 2) });
});

test('the part of a region beyond the map or without values is reported', () => {
  const small = { grid: { ...grid, west: 0, north: 1, columns: 2, rows: 1 }, values: Float32Array.of(1, Number.NaN) };
  const region = box(0, 0, 4, 1);
  const statistics = mapStatistics({ raster: small, threshold: { level: 0 }, classEdges: [], region });
  expect(statistics.areaM2 / regionAreaM2(region)).toBeCloseTo(1 / 4, 6);
  expect(statistics.uncomputedAreaM2 / regionAreaM2(region)).toBeCloseTo(3 / 4, 6);
});
