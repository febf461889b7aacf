import { describe, expect, test } from 'vitest';
import { predict } from '../../src/engine/predict/predict';
import { BACKENDS, testCompute } from '../support/compute';
import { expectLoss, freeSpaceDb, predictor } from '../support/predictions';

// Tabulated values were worked from the published equations, apart from this project's code.

describe.each(BACKENDS)('on the %s', (backend) => {
  test('free space is that of P.525, and log-distance leaves it at the reference distance', async () => {
    expectLoss(await predictor(backend, 'free-space')({ frequencyMHz: 2400, distanceKm: 1 }), 100.05);
    const ask = predictor(backend, 'log-distance', { frequencyMHz: 2400, exponent: 3.5, referenceM: 100 });
    expectLoss(await ask({ distanceKm: 0.05 }), freeSpaceDb(2400, 0.05));
    expectLoss(await ask({ distanceKm: 10 }), freeSpaceDb(2400, 0.1) + 70);
  });

  test('two rays add to 6 dB at the last peak, cancel before it, and fall 40 dB a decade far out', async () => {
    const ask = predictor(backend, 'two-ray', { frequencyMHz: 2997.92458, txHeightM: 10, rxHeightM: 2 });
    expectLoss(await ask({ distanceKm: 0.8 }), freeSpaceDb(2997.92458, 0.8) - 6.02);
    expect((await ask({ distanceKm: 0.4 })).pathLossDb).toBeGreaterThan(freeSpaceDb(2997.92458, 0.4) + 40);
    for (const lobes of [true, false]) expectLoss(await ask({ distanceKm: 100, lobes }), 200 - 20 * Math.log10(20));
    expectLoss(await ask({ distanceKm: 0.4, lobes: false }), freeSpaceDb(2997.92458, 0.4));
  });

  test.each([
    ['hata', 900, 'largeCity', 144.27],
    ['hata', 200, 'largeCity', 127.31],
    ['hata', 900, 'urban', 143.12],
    ['hata', 900, 'suburban', 133.18],
    ['hata', 900, 'quasiOpen', 119.61],
    ['hata', 900, 'open', 114.61],
    ['cost231-hata', 1800, 'urban', 152.42],
    ['cost231-hata', 1800, 'largeCity', 157.09],
  ])('%s at %d MHz, %s', async (model, frequencyMHz, environment, lossDb) => {
    const link = { frequencyMHz, environment, distanceKm: 5, txHeightM: 50, rxHeightM: 3 };
    expectLoss(await predictor(backend, model)(link), lossDb);
  });

  test('the quick look blends two-ray into Hata with no step', async () => {
    const distancesKm = Array.from({ length: 400 }, (_, i) => 0.1 * 1.02 ** i);
    for (const [frequencyMHz, environment] of [
      [150, 'open'],
      [900, 'urban'],
      [1800, 'largeCity'],
    ]) {
      const link = { frequencyMHz, environment, txHeightM: 30, rxHeightM: 2 };
      const requests = distancesKm.map((distanceKm) => ({ model: 'quick-look', input: { ...link, distanceKm } }));
      const lossesDb = (await predict(requests, await testCompute(backend))).map((answer) => answer.pathLossDb);
      const steps = lossesDb.slice(1).map((lossDb, i) => lossDb - lossesDb[i]);
      expect(Math.min(...steps)).toBeGreaterThan(0);
      expect(Math.max(...steps)).toBeLessThan(1.5);
      expect(lossesDb[0]).toBeCloseTo(freeSpaceDb(frequencyMHz, 0.1), 2);
    }
    const far = { frequencyMHz: 900, txHeightM: 30, rxHeightM: 2, distanceKm: 80 };
    expectLoss(await predictor(backend, 'quick-look')(far), (await predictor(backend, 'hata')(far)).pathLossDb);
  });

  test('Weissberger takes gigahertz, and changes its law at 14 m', async () => {
    const ask = predictor(backend, 'weissberger');
    expectLoss(await ask({ frequencyMHz: 1000, depthM: 10 }), 4.5);
    expectLoss(await ask({ frequencyMHz: 2400, depthM: 100 }), 1.33 * 2.4 ** 0.284 * 100 ** 0.588);
  });

  test.each([
    [{ distanceKm: 1 }, 130.91],
    [{ distanceKm: 1, streetAngleDeg: 20, environment: 'largeCity' }, 130.44],
    [{ distanceKm: 0.3, txHeightM: 10, streetAngleDeg: 45 }, 135.74],
    [{ distanceKm: 2, txHeightM: 10 }, 169.53],
    [{ distanceKm: 1, lineOfSight: true }, 107.71],
    [{ distanceKm: 1, lineOfSight: true, sight: 'typical' }, 130.91],
  ])('Walfisch-Ikegami with %j', async (changes, lossDb) => {
    const ask = predictor(backend, 'walfisch-ikegami', { frequencyMHz: 1800, txHeightM: 30, rxHeightM: 1.5 });
    expectLoss(await ask(changes), lossDb);
  });

  test.each([
    ['tr38901-uma', 3500, 0.2, 25, 1.5, 89.57, 114.46],
    ['tr38901-uma', 3500, 2, 25, 1.5, 121.45, 153.43],
    ['tr38901-uma', 28_000, 0.3, 25, 10, 111.45, 134.21],
    ['tr38901-umi', 28_000, 0.1, 10, 1.5, 103.38, 123.88],
    ['tr38901-umi', 2000, 0.5, 10, 2, 101.15, 123.94],
    ['tr38901-rma', 700, 0.5, 35, 1.5, 84.63, 104.84],
    ['tr38901-rma', 700, 4, 35, 1.5, 117.45, 139.7],
  ])('%s at %d MHz and %d km', async (model, frequencyMHz, distanceKm, txHeightM, rxHeightM, clearDb, blockedDb) => {
    const ask = predictor(backend, model, { frequencyMHz, distanceKm, txHeightM, rxHeightM });
    expectLoss(await ask({ lineOfSight: true }), clearDb);
    expectLoss(await ask({ lineOfSight: false }), blockedDb);
  });

  test('sight ‘typical’ weights the LOS and NLOS losses by the probability of line of sight', async () => {
    const link = { frequencyMHz: 3500, distanceKm: 0.2, txHeightM: 25, rxHeightM: 1.5, sight: 'typical' };
    const ask = predictor(backend, 'tr38901-uma', link);
    const chance = 18 / 200 + Math.exp(-200 / 63) * (1 - 18 / 200);
    const answer = await ask({ lineOfSight: true });
    expect(answer.lineOfSightProbability).toBeCloseTo(chance, 6);
    expectLoss(answer, chance * 89.57 + (1 - chance) * 114.46);
    expectLoss(await ask({ lineOfSight: false }), 114.46);
  });

  test.each([
    [{ lineOfSight: true }, 31.84 + 43 + 19],
    [{ hall: 'sparseLow' }, 33 + 51 + 20],
    [{ hall: 'denseLow' }, 18.6 + 71.4 + 20],
    [{ hall: 'denseLow', distanceKm: 0.01 }, 33 + 25.5 + 20],
    [{ hall: 'sparseHigh' }, 32.4 + 46 + 20],
    [{ hall: 'denseHigh' }, 33.63 + 43.8 + 20],
  ])('a factory with %j', async (changes, lossDb) => {
    const ask = predictor(backend, 'tr38901-inf', {
      frequencyMHz: 10_000,
      distanceKm: 0.1,
      txHeightM: 2,
      rxHeightM: 2,
    });
    expectLoss(await ask(changes), lossDb);
  });

  test('P.2108 and P.2109 give the values of their test data', async () => {
    const check = async (model, input, lossDb) => expectLoss(await predictor(backend, model)(input), lossDb, 0.1);
    await check('p2108', { frequencyMHz: 500, distanceKm: 0.25, locationPct: 99 }, 30.9);
    await check('p2108-slant', { frequencyMHz: 30_000, elevationDeg: 2, locationPct: 5 }, 7.7);
    await check('p2108-height-gain', { frequencyMHz: 1500, rxHeightM: 2, clutter: 'open' }, 16);
    await check('p2108-height-gain', { frequencyMHz: 1500, rxHeightM: 2, clutter: 'urban', clutterHeightM: 15 }, 24.5);
    // At 1 GHz the median is the power sum of r, w and −3 dB.
    await check('p2109', { frequencyMHz: 1000 }, 10 * Math.log10(10 ** 1.264 + 10 ** 0.91 + 10 ** -0.3));
  });

  test('a 3GPP wall passes the power sum of its materials', async () => {
    const ask = predictor(backend, 'tr38901-entry', { frequencyMHz: 28_000, depthM: 10 });
    const glassDb = 2 + 0.2 * 28 - 10 * Math.log10(0.3);
    expectLoss(await ask({ wall: 'lowLoss' }), 5 + glassDb + 5);
    expectLoss(await ask({ wall: 'lowLoss', locationPct: 84.134 }), 5 + glassDb + 5 + 4.4);
    expectLoss(await ask({ wall: 'highLoss' }), 5 + 23 + 0.3 * 28 - 10 * Math.log10(0.7) + 5);
    expectLoss(await ask({ wall: 'concrete', frequencyMHz: 100_000 }), 5 + 405 + 5);
  });

  test('woodland loss starts at its specific attenuation, levels off at its maximum, and is less in winter', async () => {
    const ask = predictor(backend, 'p833', { frequencyMHz: 949 });
    expectLoss(await ask({ depthM: 1 }), 0.17);
    expectLoss(await ask({ depthM: 5000 }), 1.37 * 949 ** 0.42);
    expectLoss(await ask({ depthM: 1, season: 'winter' }), 0.17 / 1.2);
    expectLoss(await ask({ frequencyMHz: 900, depthM: 5000, season: 'winter' }), 1.37 * 900 ** 0.42 - 2);
  });

  test('a canopy follows the months, which the southern hemisphere shifts by six', async () => {
    const ask = predictor(backend, 'p833-slant', { frequencyMHz: 1000, depthM: 10, elevationDeg: 29.99 });
    const julyDb = 1.87 * 1000 ** (0.30281 - 0.003624 * 0.5) * 30 ** -0.12 - 4;
    expectLoss(await ask({ month: 7 }), julyDb);
    expectLoss(await ask({ month: 1, hemisphere: 'south' }), julyDb);
    expect((await ask({ month: 1 })).lossDb).toBeLessThan(julyDb - 1);
  });
});
