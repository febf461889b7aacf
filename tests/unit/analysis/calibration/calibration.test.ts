import { expect, test } from 'vitest';
import { fitCalibration } from '../../../../src/analysis/calibration/fit';
import { compareDriveTest } from '../../../../src/analysis/calibration/residuals';
import { destination } from '../../../../src/geo/sphere';
import { workbenchFactory } from '../../../support/workbench';

const on = await workbenchFactory();
const site = { name: 'Mast', lat: 36.59, lon: -84.25, sectors: [{ frequencyMHz: 400, powerDbm: 40 }] };
const freeSpaceDb = (metres) => 20 * Math.log10((4 * Math.PI * metres * 400) / 299.792458);
const spiral = Array.from({ length: 400 }, (_, i) => ({ rangeM: 200 + 20 * i, azimuthDeg: 137.5 * i }));

/** Seeded, with a standard deviation of 1. */
function noise(seed = 1) {
  const next = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  return () => Array.from({ length: 12 }, next).reduce((sum, value) => sum + value) - 6;
}

const drive = (levelAt, quantity = 'receivedPower') => ({
  name: 'drive.csv',
  quantity,
  points: spiral.map(({ rangeM, azimuthDeg }, i) => ({
    ...destination(site, azimuthDeg, rangeM),
    line: i + 2,
    level: levelAt(rangeM, i),
  })),
});
const inFreeSpace = { sites: [site], propagation: { model: 'free-space' } };

test('a known bias and slope are recovered through 4 dB of noise, and correct the project', async () => {
  const gauss = noise();
  const measured = drive((rangeM) => 40 - freeSpaceDb(rangeM) - 7 - 12 * Math.log10(rangeM / 1000) + 4 * gauss());
  const { calibration, before, heldOut } = fitCalibration(await compareDriveTest(on(inFreeSpace), measured), 'Spiral');
  // Three standard errors of each.
  expect(Math.abs(calibration.offsetDb - 7)).toBeLessThan(1.2);
  expect(Math.abs(calibration.slopeDbPerDecade - 12)).toBeLessThan(1.8);
  expect(Math.abs(heldOut.rmsDb - 4)).toBeLessThan(0.45);
  expect(before.biasDb).toBeLessThan(-12);

  const corrected = await compareDriveTest(on({ ...inFreeSpace, calibration }), measured);
  expect(corrected.errors.biasDb).toBeCloseTo(0, 3);
  const again = fitCalibration(corrected, 'Again').calibration;
  expect(again.offsetDb).toBeCloseTo(calibration.offsetDb, 3);
  expect(again.model).toBe('Free space');
});

test('a known diffraction weight and clutter losses are recovered', async () => {
  const comparison = await compareDriveTest(
    on({ sites: [site], propagation: { model: 'deygout' } }),
    drive(() => 0),
  );
  const residuals = comparison.residuals.map((point, i) => {
    const cover = 1 + (i % 2);
    const measured = 40 - freeSpaceDb(point.distanceM) - 0.6 * point.terrainDb - 5 - (cover === 2 ? 8 : 0);
    return { ...point, cover, measured };
  });
  const { calibration, heldOut } = fitCalibration({ ...comparison, residuals }, 'Hills');
  expect(calibration.diffractionWeight).toBeCloseTo(0.6, 3);
  expect(calibration.offsetDb + calibration.coverDb[1]).toBeCloseTo(5, 2);
  expect(calibration.coverDb[2] - calibration.coverDb[1]).toBeCloseTo(8, 2);
  expect(heldOut.rmsDb).toBeLessThan(0.01);
});

test('the held-out blocks show when a fit has only learned local shadowing', async () => {
  const measured = drive((rangeM) => 40 - freeSpaceDb(rangeM));
  for (const point of measured.points) point.level += point.lat > site.lat && point.lon > site.lon ? -15 : 5;
  const { fitted, heldOut, notices } = fitCalibration(await compareDriveTest(on(inFreeSpace), measured), 'Shadow');
  expect(heldOut.rmsDb).toBeGreaterThan(fitted.rmsDb + 0.5);
  expect(notices[0].text).toMatch(/no better/);
});

test.each([
  ['rsrp', -10 * Math.log10(600)],
  ['fieldStrength', 20 * Math.log10(400) + 77.2],
])('measured %s is compared with the prediction of the same quantity', async (quantity, offsetDb) => {
  const measured = drive((rangeM) => 40 - freeSpaceDb(rangeM) + offsetDb, quantity);
  const { errors } = await compareDriveTest(on({ ...inFreeSpace, radio: { bandwidthKHz: 10_000 } }), measured);
  expect(errors.rmsDb).toBeLessThan(0.05);
});

test('each point left out is accounted for, and too few are refused', async () => {
  const measured = drive((_, i) => (i < 390 ? -120 : -80));
  measured.points[398].siteName = 'Another';
  Object.assign(measured.points[399], destination(site, 0, 11_000));
  const comparison = await compareDriveTest(on(inFreeSpace), measured, -120);
  expect(comparison.notices.map(({ text }) => text)).toEqual([
    'Left out: 390 points at or below the floor of -120 (from line 2).',
    'Left out: 1 point from a transmitter that is no site on the air (line 400).',
    'Left out: 1 point beyond the map’s radius of 10 km (line 401).',
  ]);
  expect(() => fitCalibration(comparison, 'Few')).toThrow(/at least 20 points/);
});
