import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellCentre } from '../../../src/geo/grid';
import { traceContour } from '../../../src/layers/contours';

function rasterOf(west, size, step, valueAt) {
  const grid = { west, north: 10 + (size * step) / 2, stepLon: step, stepLat: step, columns: size, rows: size };
  const values = Float32Array.from({ length: size * size }, (_, i) =>
    valueAt(cellCentre(grid, i % size, Math.floor(i / size)), i),
  );
  return { grid, values };
}

const cone = (lon) => rasterOf(lon - 1.013, 100, 0.02, (at) => Math.hypot(at.lon - lon, at.lat - 10));
const ringArea = (ring) => ring.slice(1).reduce((sum, [x, y], i) => sum + ((ring[i][0] - x) * (ring[i][1] + y)) / 2, 0);
const area = (polygons) => polygons.flat().reduce((sum, ring) => sum + ringArea(ring), 0);
const inRing = (ring, { lon, lat }) =>
  ring.slice(1).filter(([x, y], i) => {
    const [x0, y0] = ring[i];
    return y0 > lat !== y > lat && lon < x0 + ((lat - y0) / (y - y0)) * (x - x0);
  }).length % 2;

test('a cone gives an anticlockwise circle of the right radius', () => {
  const { coordinates } = traceContour(cone(20), { level: 0.5, below: true });
  expect(coordinates.map((polygon) => polygon.length)).toEqual([1]);
  for (const [lon, lat] of coordinates[0][0]) expect(Math.hypot(lon - 20, lat - 10)).toBeCloseTo(0.5, 3);
  expect(area(coordinates)).toBeCloseTo(Math.PI / 4, 2);
});

test('the outside of the cone has the circle as a clockwise hole', () => {
  const [[outer, hole]] = traceContour(cone(20), { level: 0.5 }).coordinates;
  expect(ringArea(outer)).toBeCloseTo(4, 1);
  expect(ringArea(hole)).toBeCloseTo(-Math.PI / 4, 2);
});

test.each([180, -180])('a circle on %d° is cut into two halves', (lon) => {
  const halves = traceContour(cone(lon), { level: 0.5, below: true }).coordinates;
  expect(halves).toHaveLength(2);
  for (const half of halves) expect(area([half])).toBeCloseTo(Math.PI / 8, 2);
  const lons = halves.flat(2).map(([x]) => x);
  expect([Math.min(...lons), Math.max(...lons)]).toEqual([-180, 180]);
});

test('a cell centre is in exactly one polygon when it meets the level, and in none otherwise', () => {
  const cells = fc.array(fc.constantFrom(Number.NaN, -3, -1, 0, 1, 2, Infinity), { minLength: 64, maxLength: 64 });
  fc.assert(
    fc.property(cells, fc.constantFrom(5, 176.3), (values, west) => {
      const raster = rasterOf(west, 8, 1, (_, i) => values[i]);
      const polygons = traceContour(raster, { level: 0 }).coordinates;
      expect(polygons.flat(3).every(Number.isFinite)).toBe(true);
      values.forEach((value, i) => {
        const { lat, lon } = cellCentre(raster.grid, i % 8, Math.floor(i / 8));
        const at = { lat, lon: lon > 180 ? lon - 360 : lon };
        const holders = polygons.filter(([outer, ...holes]) => inRing(outer, at) && !holes.some((h) => inRing(h, at)));
        expect(holders).toHaveLength(value >= 0 ? 1 : 0);
      });
    }),
    { seed: 1, numRuns: 150 },
  );
});
