import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { HfEngine } from '../../../../src/engine/hf/engine';
import { voacapModel } from '../../../../src/engine/hf/voacap/model';
import { Voacap } from '../../../../src/index';
import { testCompute } from '../../../support/compute';
import { edgeCaseCircuits } from '../../../support/p533';
import { expectLikeVoacapl, predictVoacap, SAMPLE } from '../../../support/voacap';

const TRACED = SAMPLE.filter(({ trace }) => trace);
const open = async (settings) => Voacap.open(await testCompute('cpu'), settings);

async function staged({ txLat, txLon, rxLat, rxLon, frequencyMHz, ...settings }) {
  return {
    voacap: await open(settings),
    ends: [
      { lat: txLat, lon: txLon },
      { lat: rxLat, lon: rxLon },
    ],
    frequencyMHz,
  };
}

function expectNear(actual, expected, tolerances) {
  for (const [name, tolerance] of Object.entries(tolerances)) {
    expect.soft(Math.abs(actual[name] - expected[name]), name).toBeLessThanOrEqual(tolerance);
  }
}

describe('against voacapl', () => {
  it('predicts every row of the listing, in every variant', async () => {
    expectLikeVoacapl(await predictVoacap(SAMPLE.map(({ input }) => input)));
  });

  it('has the path, and the sun, field and layers at its control points', async () => {
    for (const { input, expected, trace } of TRACED) {
      const { voacap, ends } = await staged(input);
      const path = voacap.path(...ends);
      // voacapl's 32-bit law of cosines is not good for bearings near either end of the great circle.
      if (Math.abs(Math.sin(expected.distanceKm / 6370)) > 0.05) {
        expectNear(path, expected, { distanceKm: 0.1, azimuthTxDeg: 0.05, azimuthRxDeg: 0.05 });
      }
      expect(path.controlPoints).toHaveLength(trace.controlPoints.length);
      for (const [i, place] of path.controlPoints.entries()) {
        const point = trace.controlPoints[i];
        const field = { gyrofrequencyMHz: 2 * point.halfGyroMHz, geomagneticLatDeg: point.geomagLat };
        expectNear(place, point, { lat: 0.01 });
        expectNear(voacap.sun(place), point, { localTimeH: 0.01, zenithDeg: 0.02 });
        expectNear(voacap.field(place), field, { gyrofrequencyMHz: 0.002, geomagneticLatDeg: 0.01 });
        expectNear(voacap.layers(place), point, {
          foEMHz: 0.002,
          foF1MHz: 0.002,
          f2CriticalMHz: 0.003,
          m3000F2: 0.002,
        });
        expectNear(voacap.layers(place), point, { hmF1Km: 0.1, ymF1Km: 0.1, hmF2Km: 0.1, ymF2Km: 0.1 });
      }
    }
  });

  it("has each layer's MUF and each mode", async () => {
    for (const { input, trace } of TRACED) {
      const { voacap, ends, frequencyMHz } = await staged(input);
      const { layers } = voacap.muf(...ends);
      for (const name of ['E', 'F1', 'F2']) {
        expectNear(layers[name], trace.layerMufs[name], {
          mufMHz: 0.01,
          fotMHz: 0.01,
          hpfMHz: 0.01,
          trueHeightKm: 0.1,
        });
      }
      if (!trace.shortModelModes) continue;
      const modes = voacap.modes(...ends, frequencyMHz).filter(({ model }) => model === 'short');
      expect(modes.map(({ hops, layer }) => hops + layer)).toEqual(trace.shortModelModes.map(({ mode }) => mode));
      for (const [i, mode] of modes.entries()) {
        expectNear(mode, trace.shortModelModes[i], { elevationDeg: 0.1, delayMs: 0.02, lossDb: 0.1, mufDay: 0.01 });
      }
    }
  });

  it('has the prediction and the noise on their own', async () => {
    const answers = [];
    for (const { input, expected } of SAMPLE) {
      const { voacap, ends, frequencyMHz } = await staged(input);
      answers.push(voacap.predict(...ends, frequencyMHz));
      // Above every critical frequency, the noise at a place owes nothing to the path.
      if (frequencyMHz > 16) expectNear(voacap.noise(ends[1], frequencyMHz), expected, { noiseDbw: 0.01 });
    }
    expectLikeVoacapl(answers);
  });
});

describe('by physics', () => {
  const NOON = { month: 6, hourUtc: 12, ssn: 100 };
  const PLACE = { lat: 45, lon: 0 };

  it('has a profile that peaks at the critical frequencies, and virtual heights above the true ones', async () => {
    const voacap = await open(NOON);
    const { foEMHz, f2CriticalMHz, hmF2Km } = voacap.layers(PLACE);
    const profile = voacap.profile(PLACE);
    const eLayer = profile.filter(({ heightKm }) => heightKm < 120);
    expect(Math.max(...eLayer.map(({ plasmaMHz }) => plasmaMHz))).toBeCloseTo(foEMHz, 2);
    expect(profile.at(-1)).toEqual({ heightKm: hmF2Km, plasmaMHz: expect.closeTo(f2CriticalMHz, 6) });
    const echoes = voacap.ionogram(PLACE);
    expect(echoes.filter((echo) => echo.virtualHeightKm < echo.trueHeightKm)).toEqual([]);
    expect(echoes.at(-1).virtualHeightKm).toBeGreaterThan(hmF2Km);
  });

  it('has galactic noise only above the critical frequency', async () => {
    const voacap = await open(NOON);
    expect(voacap.noise(PLACE, 3)).toMatchObject({ galacticDbw: null, manMadeDbw: expect.closeTo(-145, 1) });
    expect(voacap.noise(PLACE, 10).galacticDbw).toBeCloseTo(52 - 23 - 204, 6);
  });

  it('closes a low band on a long path by day', async () => {
    const snrAt = async (hourUtc) => (await open({ ...NOON, hourUtc })).predict(PLACE, { lat: 0, lon: 5 }, 3.6).snrDbHz;
    expect((await snrAt(0)) - (await snrAt(12))).toBeGreaterThan(100);
  });

  it('is finite at poles, antipodes and zero distance, and for any input that it takes', async () => {
    const real = (min, max) => fc.double({ min, max, noNaN: true });
    const optional = fc.oneof(fc.constant(0), real(0.01, 10));
    const input = fc.record({
      ...{ txLat: real(-90, 90), txLon: real(-180, 180), rxLat: real(-90, 90), rxLon: real(-180, 180) },
      ...{ month: fc.integer({ min: 1, max: 12 }), hourUtc: real(0, 24), ssn: real(0, 311) },
      ...{ frequencyMHz: real(1, 55), minElevationDeg: real(0, 80), longPath: fc.boolean() },
      fprob: fc.tuple(real(0.1, 10), optional, real(0.1, 10), optional),
      absorption: fc.constantFrom('W', 'I', 'A', 'a'),
    });
    const inputs = [...edgeCaseCircuits().map(({ input }) => input), ...fc.sample(input, { seed: 6, numRuns: 600 })];
    const answers = await predictVoacap(inputs);
    const isSound = ({ mode, ...numbers }) => Object.values(numbers).every(Number.isFinite);
    expect(inputs.filter((_, i) => !isSound(answers[i])).slice(0, 3)).toEqual([]);
  });

  it('names a bad input', async () => {
    await expect(open({ ...NOON, month: 13 })).rejects.toThrow('month: must be a whole number from 1 to 12');
    const voacap = await open(NOON);
    expect(() => voacap.muf(PLACE, { lat: 91, lon: 0 })).toThrow('rx: lat');
    expect(() => voacap.modes(PLACE, PLACE, 0)).toThrow('frequencyMHz');
  });
});

describe('on the map', () => {
  const isotropic = { main: { kind: 'isotropic' } };
  const WORLD = { model: 'voacap', resolutionDeg: 30, ground: null, txAntennas: isotropic, rxAntennas: isotropic };

  it('has in each cell what is predicted for its centre', async () => {
    const settings = { ...WORLD, powerW: 400, bandwidthHz: 1, voacap: { manMadeNoiseDbw3MHz: -145 } };
    const engine = new HfEngine(await testCompute('cpu'));
    const voacap = await open({ month: 3, hourUtc: 18, ssn: 100, txPowerW: 400, requiredSnrDbHz: 0 });
    const layers = { snr: ['snrDbHz', 1], reliability: ['reliability', 100], takeOffAngle: ['elevationDeg', 1] };
    for (const [layer, [field, scale]] of Object.entries(layers)) {
      const { values } = (await engine.map({ ...settings, layer })).raster;
      for (const [cell, value] of values.entries()) {
        const place = { lat: 75 - 30 * Math.floor(cell / 12), lon: 30 * (cell % 12) - 165 };
        expect(value).toBeCloseTo(scale * voacap.predict({ lat: 46.2, lon: 6.15 }, place, 14.1)[field], 2);
      }
    }
  });

  it('is not run again for another power or required SNR', async () => {
    const engine = new HfEngine(await testCompute('cpu'));
    const runs = vi.spyOn(voacapModel, 'signals');
    const before = await engine.map({ ...WORLD, layer: 'snr' });
    const after = await engine.map({ ...WORLD, layer: 'snr', powerW: 1000, requiredSnrDb: 20 });
    expect(runs).toHaveBeenCalledOnce();
    expect(after.raster.values[20] - before.raster.values[20]).toBeCloseTo(10, 3);
  });
});
