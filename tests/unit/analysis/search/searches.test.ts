import { describe, expect, test } from 'vitest';
import { analyseMesh } from '../../../../src/analysis/link/mesh';
import { chooseBestSites } from '../../../../src/analysis/search/best-sites';
import { snapToHighGround } from '../../../../src/analysis/search/high-ground';
import { findRelay } from '../../../../src/analysis/search/relay';
import { tuneSectors } from '../../../../src/analysis/search/tune';
import { valueAt } from '../../../../src/geo/grid';
import { box, cone, POST_M, post, postOffsets, workbenchFactory } from '../../../support/workbench';

const study = { radiusKm: 4, resolutionM: POST_M };
const flat = await workbenchFactory(() => 0);

/** The power at which a link at 900 MHz in free space, with the default radio, ends after so many posts. */
const powerFor = (posts) => 20 * Math.log10((4 * Math.PI * posts * POST_M * 900) / 299.792458) - 120.96 + 7 + 9 + 10;
const inFreeSpace = { propagation: { model: 'free-space' }, study };

describe('high ground', async () => {
  const on = await workbenchFactory((x, y) => 100 + cone(4, 3, 80, 4)(x, y) + cone(-12, 0, 300, 4)(x, y));
  const site = { ...post(0), heightM: 110, heightReference: 'sea', sectors: [{ powerDbm: 10 }] };
  const workbench = on({ sites: [site], study, propagation: { model: 'deygout' } });

  test.each([
    [700, [4, 3], 180],
    [1500, [-12, 0], 400],
  ])('within %d m is the summit at %j', async (radiusM, summit, topM) => {
    const { sites, figures } = await snapToHighGround(workbench, { siteId: 's1', radiusM });
    expect(postOffsets(sites[0])).toEqual(summit);
    expect(sites[0].heightM).toBeCloseTo(topM + 10, 1);
    expect(figures[0]).toMatchObject({ before: 100, after: topM });
    expect(figures[1].after).toBeGreaterThan(figures[1].before);
    const again = on({ ...workbench.project, sites });
    expect((await snapToHighGround(again, { siteId: 's1', radiusM: 300 })).sites).toBe(again.project.sites);
  });

  test('refuses an absurd radius', async () => {
    await expect(snapToHighGround(workbench, { siteId: 's1', radiusM: 1e6 })).rejects.toThrow(/radiusM.*20000/);
  });
});

describe('a relay', () => {
  test('goes on the ridge between the ends, the one place that sees both', async () => {
    const on = await workbenchFactory((x) => Math.max(300 - 60 * Math.abs(x - 5), 0));
    const sites = [post(-20), post(30)].map((place) => ({ ...place, heightM: 10, sectors: [{ powerDbm: 15 }] }));
    const workbench = on({ sites, study, propagation: { model: 'deygout' } });
    const found = await findRelay(workbench, { ends: [{ siteId: 's1' }, { siteId: 's2' }], heightM: 10 });
    const [east, north] = postOffsets(found.relay);
    expect(east).toBe(5);
    expect(Math.abs(north)).toBeLessThanOrEqual(1);
    expect(found.figures[0].before).toBeLessThan(0);
    // Free space over 25 posts, against a site's receiver, which is 2 dB better than the radio's.
    expect(found.figures[0].after).toBeCloseTo(15 + 2 - powerFor(25), 0);
    expect(valueAt(found.marginDb, post(-8))).toBeLessThan(0);
    expect(found.sites).toEqual([...workbench.project.sites, found.relay]);
  });

  test('for three points in free space stands at the centre of their circle', async () => {
    const ends = [post(0, 25), post(-20, -15), post(20, -15)];
    const { relay } = await findRelay(flat(inFreeSpace), { ends, heightM: 10 });
    expect(postOffsets(relay)).toEqual([0, 0]);
  });

  test('for a blocked microwave hop has the dishes turned to it', async () => {
    const on = await workbenchFactory((x, y) => cone(0, 0, 400, 6)(x, y));
    const dish = { frequencyMHz: 6000, horizontalBeamwidthDeg: 3, verticalBeamwidthDeg: 3, frontToBackDb: 60 };
    const sites = [90, 270].map((azimuthDeg, i) => ({ ...post(40 * i - 20), sectors: [{ ...dish, azimuthDeg }] }));
    const workbench = on({ sites, study, propagation: { model: 'deygout' } });
    const found = await findRelay(workbench, { ends: [{ siteId: 's1' }, { siteId: 's2' }], heightM: 10 });
    const { links } = await analyseMesh(on({ ...workbench.project, sites: found.sites }));
    for (const { distanceM, outDb } of links.filter(({ to }) => to === 2)) {
      // Free space at 6 GHz with nothing lost off either beam.
      expect(outDb).toBeCloseTo(30 + 2 - powerFor(distanceM / POST_M) - 20 * Math.log10(6000 / 900), 1);
    }
    expect(found.summary).toMatch(/Dishes are turned to it at s1, s2/);
  });

  test('is sought between ends further apart than the map’s radius', async () => {
    const { relay } = await findRelay(flat(inFreeSpace), { ends: [post(-60), post(60)], heightM: 10 });
    expect(postOffsets(relay)).toEqual([0, 0]);
  });
});

describe('the best sites', () => {
  const candidate = (name, east, posts) => ({ name, ...post(east), sectors: [{ powerDbm: powerFor(posts) }] });
  const sites = [candidate('Middle', 0, 22), candidate('West', -20, 20), candidate('East', 20, 20)];
  const workbench = flat({ ...inFreeSpace, sites, region: box(-40, -20, 40, 20) });
  const onAir = (result) => result.sites.filter(({ enabled }) => enabled).map(({ name }) => name);

  test('are the best pair, which leaves out the best single one', async () => {
    expect(onAir(await chooseBestSites(workbench, { count: 1 }))).toEqual(['Middle']);
    const pair = await chooseBestSites(workbench, { count: 2 });
    expect(onAir(pair)).toEqual(['West', 'East']);
    expect(pair.figures[2].after / (25 * Math.PI)).toBeCloseTo(1, 1);
  });

  test('of hilltops are the summits on each side of a gorge', async () => {
    const on = await workbenchFactory((x, y) => cone(-15, 2, 200, 16)(x, y) + cone(15, -3, 200, 16)(x, y));
    const template = { ...post(300), sectors: [{ powerDbm: powerFor(18) }] };
    const hills = on({ sites: [template], study, propagation: { model: 'deygout' }, region: box(-28, -13, 28, 13) });
    const result = await chooseBestSites(hills, { count: 2, hilltopMastM: 20 });
    expect(result.sites.slice(1).map(postOffsets)).toEqual(
      expect.arrayContaining([
        [-15, 2],
        [15, -3],
      ]),
    );
  });

  test('report progress, and stop when cancelled', async () => {
    const controller = new AbortController();
    const task = { signal: controller.signal, onProgress: ({ fraction }) => fraction > 0.3 && controller.abort() };
    await expect(chooseBestSites({ ...workbench, task }, { count: 2 })).rejects.toMatchObject({ name: 'AbortError' });
  });
});

describe('tuning', () => {
  const panel = { horizontalBeamwidthDeg: 40, verticalBeamwidthDeg: 4 };

  test('points a sector at the area and tilts it down to it', async () => {
    const site = { ...post(0), heightM: 250, sectors: [{ ...panel, azimuthDeg: 250, powerDbm: powerFor(31) }] };
    const workbench = flat({ ...inFreeSpace, sites: [site], region: box(26, -8, 32, 8) });
    const { sites, figures } = await tuneSectors(workbench, { azimuths: true, tiltRangeDeg: [0, 12] });
    const [{ azimuthDeg, tiltDeg }] = sites[0].sectors;
    expect(Math.abs(azimuthDeg - 90)).toBeLessThanOrEqual(2);
    expect(Math.abs(tiltDeg - (Math.atan(248 / (28 * POST_M)) * 180) / Math.PI)).toBeLessThanOrEqual(0.5);
    expect(figures[0].before).toBe(0);
    expect(figures[0].after).toBeGreaterThan(0.3);
  });

  test('for SINR turns two co-channel sectors back to back', async () => {
    const sectors = [0, 10].map((azimuthDeg) => ({ azimuthDeg, horizontalBeamwidthDeg: 120, powerDbm: 60 }));
    const workbench = flat({ ...inFreeSpace, sites: [{ ...post(0), sectors }], radio: { loadPct: 100 } });
    const { sites, figures } = await tuneSectors(workbench, { azimuths: true, sinrDb: 10 });
    const [first, second] = sites[0].sectors;
    expect(Math.abs(Math.abs(first.azimuthDeg - second.azimuthDeg) - 180)).toBeLessThanOrEqual(10);
    // The patterns differ by 12·(180² − 360·φ)/120² dB at φ from a beam, which is 10 dB at 56.7°.
    expect(figures[0].after / (Math.PI * 16)).toBeCloseTo((4 * 56.7) / 360, 1);
  });

  test('says so when there is nothing to turn', async () => {
    await expect(tuneSectors(flat({ sites: [post(0)], study }), { azimuths: true })).rejects.toThrow(/no sector/i);
  });
});
