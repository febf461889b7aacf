import { describe, expect, test } from 'vitest';
import { aimedSector } from '../../../../src/analysis/link/aim';
import { budgetLines } from '../../../../src/analysis/link/budget-lines';
import { compareModels } from '../../../../src/analysis/link/compare-models';
import { analyseLink } from '../../../../src/analysis/link/link';
import { analyseMesh } from '../../../../src/analysis/link/mesh';
import { reportLink } from '../../../../src/analysis/link/report';
import { readCoverage } from '../../../../src/engine/terrestrial/read-coverage';
import { destination } from '../../../../src/geo/sphere';
import { EXAMPLES } from '../../../../src/project/examples';
import { MAP_MODEL_IDS } from '../../../../src/propagation/terrestrial/registry';
import { STATUS } from '../../../../src/propagation/terrestrial/status';
import { hgtTile } from '../../../support/terrain';
import { POST_M, post, workbenchFactory } from '../../../support/workbench';

const freeSpaceDb = (metres, mHz) => 20 * Math.log10((4 * Math.PI * metres * mHz) / 299.792458);
const between = { from: { siteId: 's1' }, to: { siteId: 's2' } };

describe('link and map', async () => {
  const on = await workbenchFactory();
  const [site] = EXAMPLES[0].project().sites;

  test.each(MAP_MODEL_IDS)('agree for the same point by %s', async (model) => {
    const calibration = { label: 'test', model, offsetDb: 3, slopeDbPerDecade: 4, diffractionWeight: 0.8 };
    const study = { radiusKm: 3, resolutionM: 120 };
    const workbench = on({ sites: [site], study, propagation: { model }, calibration });
    const coverage = await workbench.engine.coverage(workbench.project, { sight: true });
    for (let i = 0; i < 12; i++) {
      const to = destination(site, 137.5 * i, 400 + 200 * i);
      const { budget, server, status } = readCoverage(coverage, workbench.project.radio, to);
      const link = await analyseLink(workbench, { from: { siteId: site.id }, to });
      expect(link.out.pathLossDb).toBeCloseTo(budget.pathLossDb, 2);
      expect(link.out.marginDb).toBeCloseTo(budget.marginDb, 2);
      expect(link.from.sector).toEqual(server.sector);
      expect(link.clearance.verdict !== 'blocked').toBe(Boolean(status & STATUS.clear));
    }
  });
});

describe('a hop over a ridge', async () => {
  const on = await workbenchFactory((x) => (x === 0 ? 60 : 0));
  const lengthM = 100 * POST_M;
  const hop = (heightM, more = {}) =>
    on({
      sites: [
        { ...post(-50), heightM, sectors: [{ frequencyMHz: 6000, powerDbm: 30, gainDbi: 20, feederLossDb: 2 }] },
        { ...post(50), heightM, sectors: [{ frequencyMHz: 6000, powerDbm: 20, gainDbi: 10, feederLossDb: 1 }] },
      ],
      radio: { bandwidthKHz: 1000, siteNoiseFigureDb: 4, requiredSnrDb: 10, fadeMarginDb: 5 },
      study: { resolutionM: POST_M },
      propagation: { model: 'free-space' },
      ...more,
    });
  const topM = 60 + (lengthM / 2) ** 2 / (2 * (4 / 3) * 6_371_000);
  const fresnelM = Math.sqrt((299.792458 / 6000) * (lengthM / 4));

  test('names the ridge, and the masts that clear it', async () => {
    const { clearance } = await analyseLink(hop(30), between);
    expect(clearance.verdict).toBe('blocked');
    expect(clearance.obstacle.distanceM).toBeCloseTo(lengthM / 2, 0);
    expect(clearance.obstacle.clearanceM).toBeCloseTo(30 - topM, 0);
    expect(clearance.forFresnelZone.raiseBothM).toBeCloseTo(topM + 0.6 * fresnelM - 30, 0);
    expect((await analyseLink(hop(topM + 0.3 * fresnelM), between)).clearance.verdict).toBe('partly');
    expect((await analyseLink(hop(topM + 0.7 * fresnelM), between)).clearance.verdict).toBe('clear');
  });

  test('adds up the budget each way', async () => {
    const link = await reportLink(hop(90), between);
    const outDb = 30 - 2 + 20 - freeSpaceDb(lengthM, 6000) + 10 - 1 - (-113.98 + 4 + 10) - 5;
    expect(link.out.marginDb).toBeCloseTo(outDb, 1);
    expect(link.back.marginDb).toBeCloseTo(outDb - 10, 1);
    for (const way of ['out', 'back']) {
      let sum = 0;
      for (const line of budgetLines(link)) {
        if (line.total) expect(line[way]).toBeCloseTo(sum, 6);
        else sum += line.label === 'Less sensitivity' ? -line[way] : line[way];
      }
    }
  });

  test('compares the models, with those out of range last', async () => {
    const workbench = hop(topM);
    const losses = await compareModels(workbench, await analyseLink(workbench, between));
    const of = (id) => losses.find((loss) => loss.id === id);
    expect(losses).toHaveLength(MAP_MODEL_IDS.length);
    expect(of('free-space').lossDb).toBeCloseTo(freeSpaceDb(lengthM, 6000), 2);
    expect(of('knife-edge').lossDb - of('free-space').lossDb).toBeCloseTo(6, 0);
    expect(of('hata').caveats.join()).toMatch(/frequency 6000 MHz is outside/);
    expect(losses.indexOf(of('hata'))).toBeGreaterThan(losses.indexOf(of('knife-edge')));
  });

  test('aims two dishes at each other', async () => {
    const dish = { frequencyMHz: 6000, horizontalBeamwidthDeg: 2, verticalBeamwidthDeg: 2 };
    const sites = [300, 90].map((heightM, i) => ({ ...post(100 * i - 50), heightM, sectors: [dish] }));
    const before = await analyseLink(hop(0, { sites }), between);
    expect(before.from.patternDb).toBeGreaterThan(20);
    const aimed = sites.map((site, end) => ({ ...site, sectors: [aimedSector(before, end)] }));
    const after = await analyseLink(hop(0, { sites: aimed }), between);
    expect(after.from.patternDb + after.to.patternDb).toBeLessThan(0.01);
  });

  test('works as a ruler between two points', async () => {
    const request = { from: post(-50), to: { ...post(50), heightM: 7 }, frequencyMHz: 433 };
    const link = await analyseLink(hop(30), request);
    expect(link.heightsM).toEqual([2, 7]);
    expect(link.out.pathLossDb).toBeCloseTo(freeSpaceDb(lengthM, 433), 2);
  });

  test('gives no verdict over unknown ground, and refuses ends that are invalid, too near or too far apart', async () => {
    const workbench = hop(30, { propagation: { model: 'deygout' } });
    const link = await analyseLink(workbench, { from: { siteId: 's1' }, to: post(-700) });
    expect(link).toMatchObject({ clearance: undefined, marginDb: Number.NaN });
    expect(link.notices.map(({ text }) => text).join()).toMatch(/terrain/i);
    await expect(analyseLink(workbench, { from: post(1), to: post(1) })).rejects.toThrow(/same place/);
    await expect(analyseLink(workbench, { from: post(1), to: { lat: 40, lon: 0 } })).rejects.toThrow(/600 km/);
    await expect(analyseLink(workbench, { from: post(1), to: { lat: 95, lon: 0 } })).rejects.toThrow(/lat.*95/);
  });
});

test('a wall splits a mesh into two groups, and its margins equal those of the single links', async () => {
  const on = await workbenchFactory((x) => (x === 0 ? 3000 : 0));
  const sites = [post(-20), post(-30, 10), post(-40), post(20), post(30)].map((place) => ({ ...place, heightM: 10 }));
  const workbench = on({ sites, propagation: { model: 'delta-bullington' }, study: { resolutionM: POST_M } });
  const { links, groups } = await analyseMesh(workbench);
  expect(groups).toEqual([
    [0, 1, 2],
    [3, 4],
  ]);
  expect(links).toHaveLength(10);
  for (const { from, to, outDb, backDb, verdict } of links) {
    const link = await analyseLink(workbench, { from: { siteId: `s${from + 1}` }, to: { siteId: `s${to + 1}` } });
    expect(outDb).toBeCloseTo(link.out.marginDb, 6);
    expect(backDb).toBeCloseTo(link.back.marginDb, 6);
    expect(verdict).toBe(link.clearance.verdict);
  }
});

test('a link across 180° takes the short way, over the ridge that stands there', async () => {
  const workbench = (await workbenchFactory())({ propagation: { model: 'knife-edge' } });
  const ridge = (_, lon) => Math.max(100 - 12_000 * (180 - Math.abs(lon)), 0);
  await workbench.terrain.addFile('S17E179.hgt', hgtTile(-17, 179, ridge));
  await workbench.terrain.addFile('S17W180.hgt', hgtTile(-17, -180, ridge));
  const link = await reportLink(workbench, { from: { lat: -16.5, lon: 179.98 }, to: { lat: -16.5, lon: -179.98 } });
  expect(link.distanceM).toBeCloseTo(48 * POST_M * Math.cos((16.5 * Math.PI) / 180), 0);
  expect(Math.abs(link.clearance.obstacle.distanceM - link.distanceM / 2)).toBeLessThan(POST_M);
});

test('among buildings the link’s margin equals the map’s, and its budget still adds up', async () => {
  const city = EXAMPLES.find(({ id }) => id === 'city').project();
  const [site] = city.sites;
  const project = { ...city, sites: [site], study: { ...city.study, radiusKm: 0.15 } };
  const workbench = { ...(await workbenchFactory())({}), project };
  const coverage = await workbench.engine.coverage(project);
  const shadowed = [];
  for (let i = 0; i < 8; i++) {
    const to = destination(site, 45 * i, 120);
    const link = await reportLink(workbench, { from: { siteId: site.id }, to, compare: false });
    expect(link.out.marginDb).toBeCloseTo(readCoverage(coverage, project.radio, to).budget.marginDb, 1);
    const losses = budgetLines(link).filter(({ label }) => label.startsWith('Loss '));
    expect(losses.reduce((sum, { out }) => sum - out, 0)).toBeCloseTo(link.out.pathLossDb, 6);
    if (link.out.clutterDb > 10) shadowed.push(link.clearance.obstacle.kind);
  }
  const roofs = (
    await reportLink(workbench, {
      from: { siteId: site.id },
      to: { ...destination(site, 0, 400), heightM: 60 },
      compare: false,
    })
  ).profile;
  expect(roofs.filter(({ topM, groundM }) => topM > groundM + 15).map(({ isBuilt }) => isBuilt)).toContain(true);
  expect(new Set(shadowed)).toEqual(new Set(['clutter']));
});
