import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readRegion } from '../../../src/formats/region-file';

const read = (value) => readRegion({ name: 'area.geojson', bytes: new TextEncoder().encode(JSON.stringify(value)) });
const ring = JSON.parse('[[10, 50, 120], [11, 50], [11, 51], [10, 50]]');
const polygon = { type: 'Polygon', coordinates: [ring] };

test.each([
  polygon,
  { type: 'MultiPolygon', coordinates: [[ring]] },
  { type: 'FeatureCollection', features: [{ geometry: { type: 'Point' } }, { geometry: polygon }] },
])('finds the polygon in a $type', (value) => {
  expect(read(value)).toEqual([
    { lat: 50, lon: 10 },
    { lat: 50, lon: 11 },
    { lat: 51, lon: 11 },
  ]);
});

test('refuses what it would otherwise have to guess at', () => {
  expect(() => read([polygon, polygon])).toThrow('area.geojson: an area is one polygon (found 2)');
  expect(() => read({ type: 'Polygon', coordinates: [ring, ring] })).toThrow(/holes/);
  expect(() => read({ type: 'Polygon', coordinates: [[[500_000, 50]]] })).toThrow(/-180 to 180/);
});

test('any JSON gives corners or a clear error', () => {
  const nearly = fc.record({ type: fc.constantFrom('Polygon', 'MultiPolygon'), coordinates: fc.jsonValue() });
  const property = fc.property(fc.oneof(fc.jsonValue(), nearly), (value) => {
    try {
      return read(value).every(({ lat, lon }) => Number.isFinite(lat + lon));
    } catch (error) {
      return error.name === 'InputError';
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
