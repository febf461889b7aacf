import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { validate } from '../../../src/core/validate';
import { gainTableAt } from '../../../src/engine/hf/antenna-gains';
import { groundWaveCurve } from '../../../src/engine/hf/ground-wave';
import { hfAntennasSchema } from '../../../src/project/hf-antenna';
import { decodeGainPattern, encodeGainPattern } from '../../../src/project/hf-pattern';
import { antennaGainDbi } from '../../../src/propagation/hf/antennas/gain-table';
import { GROUNDS } from '../../../src/propagation/hf/ground';
import { interpolateCurve } from '../../../src/propagation/hf/ground-wave/curve';
import { groundWaveFactorDb } from '../../../src/propagation/hf/ground-wave/ground-wave';
import { errorsBetween, worst } from '../../support/statistics';

const antennas = (main, ranges = []) => validate(hfAntennasSchema, { main, ranges });
const isotropic = (gainDbi) => ({ kind: 'isotropic', gainDbi });

test('the first range that holds the frequency gives the antenna, else the main one', () => {
  const set = antennas(isotropic(1), [
    { fromMHz: 7, toMHz: 10, antenna: isotropic(2) },
    { fromMHz: 10, toMHz: 15, antenna: isotropic(3) },
  ]);
  const gains = [3.5, 7, 10, 14, 21].map((frequency) => antennaGainDbi(gainTableAt(set, frequency), 0, 10));
  expect(gains).toEqual([1, 2, 2, 3, 1]);
});

test('a beam turns clockwise and through north; without a bearing it follows the path', () => {
  const gain = (azimuthDeg, bearing) =>
    antennaGainDbi(gainTableAt(antennas({ kind: 'yagi', heightM: 20, azimuthDeg }), 14), bearing, 15);
  expect(gain(90, 90) - gain(90, 270)).toBeGreaterThan(10);
  expect(gain(350, 12)).toBeCloseTo(gain(90, 112), 4);
  expect(gain(null, 200)).toBeCloseTo(gain(90, 90), 4);
});

describe('a stored pattern', () => {
  const gainsDbi = Float32Array.from({ length: 360 * 91 }, (_, i) => (i % 97 ? 20 * Math.sin(i * i) : -200));
  const stored = encodeGainPattern({ slices: 1, azimuths: 360, gainsDbi });

  test('comes back to a hundredth of a decibel, and fits a project however rough it is', () => {
    const { main } = antennas({ kind: 'pattern', name: 'rough', ...stored });
    expect(worst(errorsBetween(decodeGainPattern(main).gainsDbi, gainsDbi))).toBeLessThan(0.0051);
  });

  test.each([{ gains: stored.gains.slice(0, 400) }, { gains: '%%' }, { azimuths: 359 }])(
    'is refused when damaged',
    (damage) => {
      expect(() => antennas({ kind: 'pattern', name: 'x', ...stored, ...damage })).toThrow(/main.gains: .*damaged/);
    },
  );

  test('gives finite gains or nothing, whatever has become of its text', () => {
    const small = encodeGainPattern({ slices: 1, azimuths: 2, gainsDbi: gainsDbi.slice(0, 182) });
    const splice = ([at, insert]) => small.gains.slice(0, at) + insert + small.gains.slice(at + insert.length);
    const damaged = fc.tuple(fc.nat(small.gains.length), fc.base64String({ maxLength: 8 })).map(splice);
    const survives = (gains) => decodeGainPattern({ ...small, gains })?.gainsDbi.every(Number.isFinite) ?? true;
    fc.assert(fc.property(fc.oneof(fc.string(), fc.base64String(), damaged), survives), { seed: 14, numRuns: 400 });
  });
});

test('a bad antenna is refused by field', () => {
  expect(() => antennas({ kind: 'dipole', heightM: 0 })).toThrow(/main.heightM: must be a number from 1 to 200 m/);
  expect(() => antennas(isotropic(0), [{ fromMHz: 9, toMHz: 7, antenna: isotropic(0) }])).toThrow(/ranges\[0\].toMHz/);
});

describe('the ground wave between two antennas', () => {
  const vertical = antennas({ kind: 'vertical' });

  test('a kilowatt into a quarter-wave vertical gives 314 mV/m at 1 km over the sea', () => {
    const { fieldsDbuVm } = groundWaveCurve(vertical, vertical, 'sea', 2);
    expect(interpolateCurve(fieldsDbuVm, 1)).toBeCloseTo(20 * Math.log10(314_000), 1);
    expect(interpolateCurve(fieldsDbuVm, 0)).toBe(interpolateCurve(fieldsDbuVm, 1));
  });

  test('two verticals on the sea couple nearly as two half-wave dipoles do in free space', () => {
    const friisDb = 20 * Math.log10((4 * Math.PI * 1000) / 149.896) - 2 * 2.15;
    const lossDb = 30 - interpolateCurve(groundWaveCurve(vertical, vertical, 'sea', 2).powersDbw, 1);
    expect(lossDb - friisDb).toBeGreaterThan(0);
    expect(lossDb - friisDb).toBeLessThan(0.1);
  });

  test.each(['sea', 'wet', 'dry'])('the curve over %s ground follows the model between its nodes', (ground) => {
    const ends = antennas(isotropic(0));
    const curve = groundWaveCurve(ends, ends, ground, 5);
    const path = { frequencyMHz: 5, txHeightM: 0, rxHeightM: 0, refractivity: 315, polarization: 'vertical' };
    for (let distanceKm = 1.3; distanceKm < curve.reachKm; distanceKm *= 1.37) {
      const factorDb = groundWaveFactorDb({ ...path, distanceKm, ground: GROUNDS[ground] });
      const expected = 104.77 - 20 * Math.log10(distanceKm) + factorDb;
      expect(Math.abs(interpolateCurve(curve.fieldsDbuVm, distanceKm) - expected)).toBeLessThan(0.2);
    }
    expect(interpolateCurve(curve.fieldsDbuVm, curve.reachKm)).toBeLessThan(-80);
  });

  test('a low dipole launches far less of it than a vertical', () => {
    const field = (tx) => interpolateCurve(groundWaveCurve(tx, vertical, 'wet', 3.6).fieldsDbuVm, 50);
    expect(field(vertical) - field(antennas({ kind: 'dipole', heightM: 8 }))).toBeGreaterThan(10);
  });
});
