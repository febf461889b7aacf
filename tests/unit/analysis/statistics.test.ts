import { expect, test } from 'vitest';
import { coverageStatistics } from '../../../src/analysis/coverage-statistics';
import { regionAreaM2 } from '../../../src/analysis/region';
import { areasByValueM2, coveredAreaM2 } from '../../../src/analysis/statistics';
import { STATUS } from '../../../src/propagation/terrestrial/status';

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
  expect(coveredAreaM2(raster, { level: 30 }, box(170, 0, -100, 90)) / EARTH_M2).toBeCloseTo(0.25 / 4, 9);
  const zones = { grid, values: raster.values.map((lat) => (lat > 30 ? 7 : lat > 0 ? Number.NaN : 2)) };
  expect([...areasByValueM2(zones)].map(([value, areaM2]) => [value, areaM2 / EARTH_M2])).toEqual([
    [7, expect.closeTo(0.25, 9)],
    [2, expect.closeTo(0.5, 9)],
  ]);
});

/** The statistics of a raster taken as received power, covered from 30 dBm. The western half is in sight of its own server. */
function statisticsOf({ grid, values }, region) {
  const isWest = (cell) => cell % 360 < 180;
  const coverage = {
    layer: 'receivedPower',
    grid,
    values,
    status: Uint8Array.from(values, (_, cell) => STATUS.reached | (isWest(cell) ? STATUS.clear : 0)),
    server: Uint16Array.from(values, (_, cell) => (isWest(cell) ? 1 : 0)),
    servers: [{ name: 'East' }, { name: 'West' }],
  };
  const legends = { receivedPower: { min: 0, max: 50, threshold: 30 } };
  return coverageStatistics(coverage, { display: { legends }, region });
}

test('classes, servers, line of sight and the mean are weighted by true area, across 180°', () => {
  const statistics = statisticsOf(raster, box(170, 0, -150, 90));
  const areaKm2 = (EARTH_M2 / 2e6) * (40 / 360);
  const sectorKm2 = (name) => statistics.sectors.find((sector) => sector.name === name).areaKm2;
  const shares = [
    [statistics.areaKm2, 1],
    [statistics.uncomputedKm2, 0],
    [statistics.classes.reduce((sum, each) => sum + (each.to <= 30 ? each.areaKm2 : 0), 0), 1 / 2],
    [statistics.covered.areaKm2, 1 / 2],
    [sectorKm2('West'), 3 / 8],
    [sectorKm2('East'), 1 / 8],
    [statistics.lineOfSight.areaKm2, 3 / 4],
  ];
  for (const [actual, share] of shares) expect(actual / areaKm2).toBeCloseTo(share, 6);
  // The mean latitude of a hemisphere is π/2 − 1 radians.
  expect(statistics.values).toEqual({ min: 0.5, max: 89.5, mean: expect.closeTo(90 - 180 / Math.PI, 2) });
});

test('the part of a region beyond the map or without values is reported', () => {
  const small = { grid: { ...grid, west: 0, north: 1, columns: 2, rows: 1 }, values: Float32Array.of(1, Number.NaN) };
  const region = box(0, 0, 4, 1);
  const statistics = statisticsOf(small, region);
  expect((1e6 * statistics.areaKm2) / regionAreaM2(region)).toBeCloseTo(1 / 4, 6);
  expect((1e6 * statistics.uncomputedKm2) / regionAreaM2(region)).toBeCloseTo(3 / 4, 6);
});
