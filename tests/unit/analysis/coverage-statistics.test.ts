import { expect, test } from 'vitest';
import { coverageStatistics } from '../../../src/analysis/coverage-statistics';
import { box, POST_M, post, workbenchFactory } from '../../support/workbench';

const on = await workbenchFactory((x) => (x === 20 ? 500 : 0));
/** In free space at 900 MHz, the default radio's margin is 0 dB at 2 km from this. */
const powerDbm = 20 * Math.log10((4 * Math.PI * 2000 * 900) / 299.792458) - 120.96 + 7 + 9 + 10;
const { engine, project } = on({
  sites: [{ ...post(0), sectors: [{ powerDbm }] }],
  propagation: { model: 'free-space' },
  study: { radiusKm: 4, resolutionM: 45 },
});

test('the classes of a site in free space are rings', async () => {
  const figures = coverageStatistics(await engine.coverage(project), project);
  expect(figures.areaKm2 / (16 * Math.PI)).toBeCloseTo(1, 2);
  expect(figures.covered.percent).toBeCloseTo(25, 0);
  expect(figures.classes.find(({ label }) => label === '0 to 10').percent).toBeCloseTo(22.5, 0);
  expect(figures.sectors[0].areaKm2).toBe(figures.covered.areaKm2);
  expect(figures.values.min).toBeCloseTo(-6.02, 1);
  // Over a disc, the mean of 20·log10(R/r) is 10/ln 10.
  expect(figures.values.mean).toBeCloseTo(-6.02 + 10 / Math.LN10, 1);
  expect(figures.lineOfSight).toBeUndefined();
});

test('a wall hides its share of a region', async () => {
  const coverage = await engine.coverage(project, { layer: 'lineOfSight' });
  const figures = coverageStatistics(coverage, { ...project, region: box(-10, -10, 30, 10) });
  expect(figures.areaKm2 / (800 * (POST_M / 1000) ** 2)).toBeCloseTo(1, 1);
  expect(Math.abs(figures.lineOfSight.percent - 75)).toBeLessThan(2);
  expect(figures.classes[0]).toMatchObject({ label: 'In sight', ...figures.lineOfSight });
});

test('the covered share is the same under every layer', async () => {
  for (const layer of ['bestServer', 'serverCount', 'sinr', 'pathLoss', 'elevation']) {
    expect(coverageStatistics(await engine.coverage(project, { layer }), project).covered.percent, layer).toBeCloseTo(
      25,
      0,
    );
  }
});
