import { expect, test } from 'vitest';
import { applyBand } from '../../../src/project/bands';
import { makeProject } from '../../../src/project/project';

const PROJECT = makeProject({ sites: [{ lat: 0, lon: 0, sectors: [{ azimuthDeg: 70, enabled: false, tiltDeg: 9 }] }] });

test('a band replaces a sector’s equipment, and keeps its azimuth and its switch', () => {
  const [sector] = applyBand(PROJECT, 'marine').sites[0].sectors;
  expect(sector).toMatchObject({ frequencyMHz: 156.8, tiltDeg: 0, azimuthDeg: 70, enabled: false });
});

test('an unknown band is refused with the known ones', () => {
  expect(() => applyBand(PROJECT, 'lte-99')).toThrow(/no band "lte-99".*lte-20/);
});
