import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { predict } from '../../../../src/engine/predict/predict';
import { fastDbFromPower, fastPowerFromDb } from '../../../../src/propagation/hf/decibels';
import { atan2Deg } from '../../../../src/propagation/hf/great-circle';
import { percentileInDeciles } from '../../../../src/propagation/hf/p533/percentile';
import { scatterOccurrence } from '../../../../src/propagation/hf/p533/scatter';
import { testCompute } from '../../../support/compute';
import { edgeCaseCircuits, expectLikeReference, HF_SAMPLES } from '../../../support/p533';

const compute = await testCompute('cpu');
const solve = (...inputs) =>
  predict(
    inputs.map((input) => ({ model: 'p533', input })),
    compute,
  );
const SEED = { seed: 533, numRuns: 60 };
const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);
const circuits = fc.record({
  txLat: between(-90, 90),
  txLon: between(-180, 180),
  rxLat: between(-90, 90),
  rxLon: between(-180, 180),
  month: fc.integer({ min: 1, max: 12 }),
  hourUtc: fc.integer({ min: 0, max: 23 }),
  ssn: between(0, 311),
  frequencyMHz: between(1, 30),
  longPath: fc.boolean(),
  referenceQuirks: fc.boolean(),
});
const LISBON_HELSINKI = {
  txLat: 38.72,
  txLon: -9.14,
  rxLat: 60.17,
  rxLon: 24.94,
  month: 6,
  hourUtc: 12,
  ssn: 80,
  frequencyMHz: 14,
};

test('it gives the answers of the ITU’s program, corrected and not', async () => {
  expectLikeReference(await predict(HF_SAMPLES, compute));
});

describe('physics', () => {
  test('absorption closes a low band on a long daylight path, and night opens it', async () => {
    const low = { ...LISBON_HELSINKI, frequencyMHz: 3.6 };
    const [day, night] = await solve(low, { ...low, hourUtc: 0 });
    expect(day.reliabilityPct).toBe(0);
    expect(night.fieldStrengthDbuVm - day.fieldStrengthDbuVm).toBeGreaterThan(60);
  });

  test('straight up, the MUF is foF2 and half the gyrofrequency', async () => {
    const [{ basicMufMHz, elevationDeg }] = await solve({
      ...LISBON_HELSINKI,
      rxLat: 38.72,
      rxLon: -9.14,
      foF2OverrideMHz: 6,
      frequencyMHz: 5,
    });
    expect(basicMufMHz).toBeGreaterThan(6.4);
    expect(basicMufMHz).toBeLessThan(6.7);
    expect(elevationDeg).toBeCloseTo(90, 3);
  });

  test('any circuit has finite answers and MUFs in order; power and bandwidth move the SNR by their decibels', async () => {
    const property = fc.asyncProperty(circuits, async (input) => {
      const [plain, loud] = await solve(input, { ...input, txPowerDbKw: 10, bandwidthHz: 300 });
      expect(plain.error).toBeUndefined();
      expect(plain.muf90MHz).toBeLessThan(plain.muf10MHz);
      expect(plain.muf90MHz).toBeGreaterThan(0);
      expect(loud.reliabilityPct).toBeGreaterThanOrEqual(plain.reliabilityPct);
      if (plain.receivedPowerDbw > -300) expect(loud.snrDb - plain.snrDb).toBeCloseTo(20, 3);
    });
    await fc.assert(property, SEED);
  });

  test('the MUF is the same from either end, and the two ways round add up to the earth', async () => {
    const property = fc.asyncProperty(circuits, async (input) => {
      const { txLat, txLon, rxLat, rxLon } = input;
      const back = { ...input, txLat: rxLat, txLon: rxLon, rxLat: txLat, rxLon: txLon };
      const [forth, backward, other] = await solve(input, back, { ...input, longPath: !input.longPath });
      expect(forth.distanceKm + other.distanceKm).toBeCloseTo(2 * Math.PI * 6371.009, 3);
      // Ends that coincide or face each other have no one great circle.
      fc.pre(Math.abs(Math.sin(forth.distanceKm / 6371.009)) > 1e-3);
      expect(backward.basicMufMHz / forth.basicMufMHz).toBeCloseTo(1, 3);
    });
    await fc.assert(property, SEED);
  });
});

describe('the globe', () => {
  test('poles, antipodes, zero distance and 180° give finite answers', async () => {
    const answers = await predict(edgeCaseCircuits(), compute);
    expect(answers.filter((answer) => answer.error)).toEqual([]);
    expect(answers.slice(0, 4).map(({ distanceKm }) => Math.round(distanceKm))).toEqual([0, 40_030, 20_015, 20_015]);
    expect(answers.slice(2, 4).map(({ txBearingDeg }) => Math.round(txBearingDeg))).toEqual([0, 180]);
  });

  test('180° east and west are one place', async () => {
    const [east, west] = await solve(...[180, -180].map((rxLon) => ({ ...LISBON_HELSINKI, rxLat: 10, rxLon })));
    expect(east.snrDb).toBeCloseTo(west.snrDb, 3);
  });

  test('noise runs on smoothly over the edge of a time zone and over midnight, except with the quirks', async () => {
    const stepDb = async (lon, referenceQuirks) => {
      const input = { lat: 10, month: 7, hourUtc: 3, frequencyMHz: 3, referenceQuirks };
      const [west, east] = await predict(
        [-0.01, 0.01].map((by) => ({ model: 'p372', input: { ...input, lon: lon + by } })),
        compute,
      );
      return Math.abs(east.atmosphericDb - west.atmosphericDb);
    };
    for (const lon of [-45, 15, 60]) expect(await stepDb(lon, false)).toBeLessThan(0.2);
    expect(await stepDb(60, true)).toBeGreaterThan(1);
  });
});

describe('corrected digital measures', () => {
  const digital = {
    modulation: 'DIGITAL',
    requiredSirDb: 10,
    amplitudeRatioDb: 10,
    timeWindowMs: 2,
    frequencyWindowHz: 2,
  };
  const equatorial = { txLat: 9, txLon: 0, rxLat: 9, rxLon: 15, month: 3, hourUtc: 22, ssn: 150, frequencyMHz: 10 };

  test('a receiver that takes every mode has the analogue SNR and no interference', async () => {
    const [analogue, wide] = await solve(LISBON_HELSINKI, {
      ...LISBON_HELSINKI,
      ...digital,
      amplitudeRatioDb: 900,
      timeWindowMs: 50,
    });
    expect(wide).toMatchObject({ sirDb: null, multimodeReliabilityPct: 100, snrDb: analogue.snrDb });
  });

  test('a generous limit on the spreads is always met, and a tight one never', async () => {
    const input = { ...LISBON_HELSINKI, ...digital, frequencyMHz: 10 };
    const answers = await solve(
      ...[50, 0.01].map((limit) => ({ ...input, timeSpreadMs: limit, frequencySpreadHz: limit })),
    );
    expect(answers.map((each) => [each.timeSpreadReliabilityPct, each.frequencySpreadReliabilityPct])).toEqual([
      [100, 100],
      [0, 0],
    ]);
  });

  test('scatter degrades a night path on the dip equator, unless the receiver tolerates it', async () => {
    const keen = { ...equatorial, ...digital, amplitudeRatioDb: 20 };
    const [night, day, robust] = await solve(keen, { ...keen, hourUtc: 12 }, { ...keen, amplitudeRatioDb: 10 });
    expect([night, day, robust].map((each) => Math.round(each.scatterProbabilityPct))).toEqual([100, 0, 0]);
    expect(night.overallReliabilityScatterPct).toBeCloseTo(0, 6);
  });

  test('scatter fades out between 15° and 25° of dip and from 03 to 07 h', () => {
    expect([
      scatterOccurrence(-20, 22, 3, 150),
      scatterOccurrence(0, 5, 9, 150),
      scatterOccurrence(0, 22, 6, 0),
    ]).toEqual([0.5, 0.5, 0.01].map((share) => expect.closeTo(share, 9)));
  });

  test('the wanted signal never exceeds the whole, and no measure leaves 0 to 100', async () => {
    const property = fc.asyncProperty(circuits, between(-30, 30), async (far, apart) => {
      const input = {
        ...far,
        rxLat: far.txLat / 2,
        rxLon: far.txLon * 0.8 + apart,
        longPath: false,
        referenceQuirks: false,
      };
      const [analogue, answer] = await solve(input, { ...input, ...digital, timeSpreadMs: 3, frequencySpreadHz: 1 });
      expect(answer.snrDb).toBeLessThanOrEqual(analogue.snrDb + 1e-3);
      for (const [name, value] of Object.entries(answer))
        if (name.endsWith('Pct')) expect(Math.abs((value ?? 0) - 50)).toBeLessThanOrEqual(50);
    });
    await fc.assert(property, SEED);
  });
});

test('bad input is refused by field and limit', async () => {
  const answers = await solve({ ...LISBON_HELSINKI, hourUtc: 24 }, { ...LISBON_HELSINKI, manMadeNoise: 'LOUD' });
  expect(answers[0].error).toBe('hourUtc: must be a whole number from 0 to 23 (got 24)');
  expect(answers[1].error).toMatch(/^manMadeNoise: must be one of NOISY, CITY/);
});

test('the lookup tables match the exact functions', () => {
  const property = fc.property(between(-2000, 300), between(-180, 180), (db, angleDeg) => {
    expect(Math.abs(10 * Math.log10(fastPowerFromDb(db)) - db)).toBeLessThan(1e-5);
    expect(Math.abs(fastDbFromPower(10 ** (db / 10)) - db)).toBeLessThan(1e-5);
    const angle = (angleDeg * Math.PI) / 180;
    expect(Math.abs(atan2Deg(3 * Math.sin(angle), 3 * Math.cos(angle)) - angleDeg)).toBeLessThan(2e-6);
  });
  fc.assert(property, { ...SEED, numRuns: 500 });
  expect([50, 10, 99].map(percentileInDeciles)).toEqual(
    [0, 1, -2.326348 / 1.281552].map((value) => expect.closeTo(value, 5)),
  );
});
