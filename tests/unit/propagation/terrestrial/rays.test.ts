import { expect, test } from 'vitest';
import { EdgeSearch } from '../../../../src/propagation/terrestrial/edge-search';
import { HorizonHull } from '../../../../src/propagation/terrestrial/horizon-hull';
import { withDefaults } from '../../../../src/propagation/terrestrial/parameters';
import { PeakSearch } from '../../../../src/propagation/terrestrial/peak-search';
import { MODEL_IDS, MODELS } from '../../../../src/propagation/terrestrial/registry';
import { curveTable, hills, plainFieldDb, randomNumbers, truncated } from '../../../support/profiles';
import { quantile, sortErrors, worst } from '../../../support/statistics';

const LINK = { frequencyMHz: 450, txHeightM: 40, rxHeightM: 3, kFactor: 4 / 3, polarization: 'vertical' };
const between = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

test('the horizon, edge and peak searches agree with a search of every post', () => {
  const random = randomNumbers(1);
  const hull = new HorizonHull();
  const edges = new EdgeSearch(hull);
  const peaks = new PeakSearch(hull, edges);
  for (const count of [300, 3, 4, 9, 17, 65, 130]) {
    const profile = hills(count, count, 100);
    const { distanceM: x, groundM } = profile;
    for (const curvature of [0, 1 / 8.5e6]) {
      const txM = groundM[0] + 30;
      hull.bendProfile(profile, curvature, false);
      hull.build(count, txM);
      edges.build(count);
      const y = hull.heightM;
      for (let last = 2; last < count; last++) {
        const rxM = y[last] + 50 * random();
        const slope = (rxM - txM) / x[last];
        const most = (score, first = 1) => Math.max(...between(first, last - 1).map(score));
        const fromTx = (i) => (y[i] - txM) / x[i];
        const fromRx = (i) => (y[i] - rxM) / (x[last] - x[i]);
        const above = (i) => y[i] - txM - slope * x[i];
        const reach = (i) => (above(i) * Math.abs(above(i))) / (x[i] * (x[last] - x[i]));
        const first = 1 + Math.floor(random() * (last - 1));
        const gaps = [
          fromTx(hull.txHorizonPost(last)) - most(fromTx),
          fromRx(hull.rxHorizonPost(last, rxM)) - most(fromRx),
          above(hull.highestAbove(last, slope)) - most(above),
          reach(edges.dominantEdge(0, txM, last, rxM, Number.NEGATIVE_INFINITY)) - most(reach),
          peaks.heightAboveM(first, last - 1, txM, slope, -1e9) - most((i) => groundM[i] - txM - slope * x[i], first),
          curvature ? 0 : peaks.slopeBehind(first, last, rxM) - most(fromRx, first),
        ];
        expect(worst(sortErrors(gaps)), `post ${last} of ${count}`).toBeLessThan(1e-9);
      }
    }
  }
});

/** How far each receiver's loss along long rays is from that of a path which ends there. */
async function gapsAlongRays(id, chosen) {
  const model = await MODELS[id].load();
  const parameters = withDefaults(MODELS[id].parameters, chosen);
  const [shared, single] = [0, 1].map(() => model.solver(model.setUp(LINK, parameters), parameters));
  const gaps = [];
  for (const [seed, reliefM, mixed] of [
    [1, 30, true],
    [2, 1, true],
    [3, 10, false],
  ]) {
    const profile = hills(seed, 300, 200, { reliefM, mixed });
    shared.prepare(profile);
    for (let last = profile.count - 1; last > 0; last -= 2) {
      single.prepare(truncated(profile, last));
      gaps.push(shared.excessDb(last) - single.excessDb(last));
    }
  }
  return sortErrors(gaps);
}

const EXACT = MODEL_IDS.filter((id) => MODELS[id].kind === 'path' && id !== 'itm');

test.each(EXACT)('with %s the ground beyond a receiver does not matter', async (id) => {
  for (const timePct of [50, 1]) {
    expect(worst(await gapsAlongRays(id, { timePct, curveTable: curveTable(plainFieldDb) }))).toBeLessThan(1e-6);
  }
});

test('ITM along a ray, which interpolates the irregularity, stays close to its single paths', async () => {
  const gaps = await gapsAlongRays('itm');
  expect(quantile(gaps, 0.5)).toBeLessThan(0.1);
  expect(quantile(gaps, 0.9)).toBeLessThan(0.5);
});
