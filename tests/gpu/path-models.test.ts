import { describe, expect, test } from 'vitest';
import { predict } from '../../src/engine/predict/predict';
import { BACKENDS, testCompute } from '../support/compute';
import { expectLoss, freeSpaceDb, predictor } from '../support/predictions';
import { curveTable, plainFieldDb } from '../support/profiles';
import { readJsonLines } from '../support/reference';

const fixture = (model) => readJsonLines(`tests/fixtures/terrestrial/${model}.jsonl`);
const TABLE = curveTable(plainFieldDb);

/** P.526 eqs. (26) and (31) at a wavelength of 1 m, for an edge between two points, each as [distance, height]. */
function edgeDb([x0, y0], [x, y], [x1, y1]) {
  const nu = (y - y0 - ((y1 - y0) * (x - x0)) / (x1 - x0)) * Math.sqrt(2 / (x - x0) + 2 / (x1 - x));
  return 6.9 + 20 * Math.log10(Math.hypot(nu - 0.1, 1) + nu - 0.1);
}

/** Thin ridges on 10 km of flat earth, between masts so tall that the plain plays no part. */
function ridges(...tops) {
  const elevationsM = Array.from({ length: 101 }, (_, i) => tops.find(([x]) => x === 100 * i)?.[1] ?? 0);
  return { frequencyMHz: 299.792458, txHeightM: 200, rxHeightM: 200, spacingM: 100, kFactor: 1e12, elevationsM };
}

describe.each(BACKENDS)('on the %s', (backend) => {
  const [TX, RX] = [
    [0, 200],
    [10_000, 200],
  ];
  const diffractionDb = async (model, input) => (await predictor(backend, model)(input)).diffractionLossDb;

  test.each(['knife-edge', 'deygout', 'epstein-peterson'])('%s takes one ridge for a knife edge', async (model) => {
    expect(await diffractionDb(model, ridges())).toBe(0);
    expectLoss(await predictor(backend, model)(ridges([5000, 200])), freeSpaceDb(299.792458, 10) + 6.03);
    expect(await diffractionDb(model, ridges([5000, 200 + 2.39 * Math.sqrt(1250)]))).toBeCloseTo(20.5, 1);
  });

  test('the knife-edge, Deygout and Epstein-Peterson methods differ over two ridges', async () => {
    const [first, second] = [
      [3000, 300],
      [7000, 280],
    ];
    const path = ridges(first, second);
    const sideDb = edgeDb(first, second, RX);
    expect(await diffractionDb('knife-edge', path)).toBeCloseTo(edgeDb(TX, first, RX), 2);
    expect(await diffractionDb('deygout', path)).toBeCloseTo(edgeDb(TX, first, RX) + sideDb, 2);
    expect(await diffractionDb('epstein-peterson', path)).toBeCloseTo(edgeDb(TX, first, second) + sideDb, 2);
  });

  test('the earth’s bulge lifts a ridge by d1·d2 / 2ka', async () => {
    const lifted = [5000, 200 + 5000 ** 2 / (2 * 0.5 * 6371e3)];
    const lossDb = await diffractionDb('knife-edge', { ...ridges([5000, 200]), kFactor: 0.5 });
    expect(lossDb).toBeCloseTo(edgeDb(TX, lifted, RX), 2);
  });

  test('ITM gives NTIA’s losses, modes and warnings', async () => {
    const cases = fixture('itm');
    for (const [i, answer] of (await predict(cases, await testCompute(backend))).entries()) {
      const { pathLossDb, ...rest } = cases[i].expected;
      expectLoss(answer, pathLossDb, 0.02);
      expect(answer).toMatchObject(rest);
    }
  });

  test('P.1812 and its delta-Bullington give the reference losses', async () => {
    const cases = fixture('p1812');
    const diffracted = cases.map(({ input }) => ({
      model: 'delta-bullington',
      input: { ...input, kFactor: 157 / (157 - input.deltaN) },
    }));
    const answers = await predict([...cases, ...diffracted], await testCompute(backend));
    for (const [i, { expected }] of cases.entries()) {
      expectLoss(answers[i], expected.pathLossDb);
      expect(answers[cases.length + i].diffractionLossDb).toBeCloseTo(expected.Ld50, 1);
    }
  });

  describe('P.1546', () => {
    const link = { frequencyMHz: 600, txHeightM: 150, rxHeightM: 10, distanceKm: 30 };
    const ask = predictor(backend, 'p1546', link);
    const fieldDb = async (changes) => (await ask({ curveTable: TABLE, ...changes })).fieldStrengthDbuVm;
    const landDb = plainFieldDb('land', 600, 50, 30, 150);

    test('its land formulas follow the ITU’s figure 1, within the 0.52 dB known of its median curves', async () => {
      const answer = await ask({ frequencyMHz: 100, txHeightM: 10, distanceKm: 3 });
      expect(Math.abs(answer.fieldStrengthDbuVm - 74.17)).toBeLessThan(0.52);
    });

    test('it reads a table between its distances and heights, and blends land with sea', async () => {
      expect(await fieldDb({ distanceKm: 33, effectiveHeightM: 222 })).toBeCloseTo(
        plainFieldDb('land', 0, 0, 33, 222),
        2,
      );
      expect(await fieldDb({ seaKm: 30 })).toBeCloseTo(landDb + 10, 2);
      expect(await fieldDb({ seaKm: 30, timePct: 10, sea: 'warm' })).toBeCloseTo(landDb + 15, 2);
      expect(await fieldDb({ seaKm: 15 })).toBeCloseTo(landDb + 10 * (1 - 0.5 ** (2 / 3)) ** 1.25, 2);
    });

    test('it corrects for the receiver’s height and for the percentage of locations', async () => {
      expect(await fieldDb({ rxHeightM: 1 })).toBeCloseTo(landDb - 3.2 - 6.2 * Math.log10(600), 2);
      expect(await fieldDb({ locationPct: 84.134 })).toBeCloseTo(landDb - 12, 1);
    });

    test('a profile gives the effective height and the clearance angle', async () => {
      const elevationsM = new Array(31).fill(0).with(0, 100);
      const over = (ground) => fieldDb({ txHeightM: 50, spacingM: 1000, elevationsM: ground });
      const j = (nu) => 6.9 + 20 * Math.log10(Math.hypot(nu - 0.1, 1) + nu - 0.1);
      const clearanceDb = (angleDeg) => j(0.036 * Math.sqrt(600)) - j(0.065 * angleDeg * Math.sqrt(600));
      expect(await over(elevationsM)).toBeCloseTo(landDb + clearanceDb(0.55), 2);
      const hillM = 10 + 1000 * Math.tan((2 * Math.PI) / 180);
      expect(await over(elevationsM.with(29, hillM))).toBeCloseTo(landDb + clearanceDb(2), 2);
    });
  });
});
