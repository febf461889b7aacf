import fc from 'fast-check';
import { expect, test } from 'vitest';
import { destination } from '../../../../src/geo/sphere';
import { cellContaining, HILLS, newEngine, study } from '../../../support/studies';

const NEIGHBOUR = { lat: 36.61, lon: -84.22 };
const hills = (sites = [HILLS, NEIGHBOUR], more = {}) => study(sites, { model: 'delta-bullington', ...more });

/** Whether a map needed any path loss that the engine did not have. */
async function sweeps(engine, project, options = {}) {
  let swept = false;
  const onProgress = ({ stage }) => {
    swept ||= stage === 'Computing path loss';
  };
  await engine.coverage(project, options, { onProgress });
  return swept;
}

test('antennas, power, the budget and the layer reuse the path loss; place, height and frequency do not', async () => {
  const engine = await newEngine('cpu');
  await engine.coverage(hills());
  const edited = (site, more) => sweeps(engine, hills([{ ...HILLS, ...site }, NEIGHBOUR], more));
  expect(await edited({ sectors: [{ azimuthDeg: 90, tiltDeg: 4, horizontalBeamwidthDeg: 60, powerDbm: 3 }] })).toBe(
    false,
  );
  expect(await edited({}, { radio: { requiredSnrDb: 3 }, display: { layer: 'sinr' } })).toBe(false);
  expect(await edited({ lat: 36.591 })).toBe(true);
  expect(await edited({ heightM: 31 })).toBe(true);
  expect(await edited({ sectors: [{ frequencyMHz: 901 }] })).toBe(true);
  expect(await edited({}, { radio: { heightM: 3 } })).toBe(true);
});

test('after any run of edits, the map is the one that a new engine computes', async () => {
  const site = fc.record({
    lat: fc.constantFrom(36.55, 36.58, 36.6),
    lon: fc.constantFrom(-84.3, -84.27, -84.2),
    enabled: fc.constantFrom(true, true, false),
    sectors: fc.array(fc.record({ azimuthDeg: fc.constantFrom(0, 90), horizontalBeamwidthDeg: fc.constant(70) }), {
      maxLength: 2,
    }),
  });
  const edit = fc.record({ index: fc.nat(2), site: fc.option(site), reuse: fc.boolean() });
  const layer = fc.constantFrom('sinr', 'bestServer', 'serverCount');
  const property = fc.asyncProperty(fc.array(edit, { minLength: 4, maxLength: 8 }), layer, async (edits, layer) => {
    const engine = await newEngine('cpu');
    const sites = [HILLS, NEIGHBOUR];
    for (const { index, site, reuse } of edits) {
      sites.splice(index, 1, ...(site ? [site] : []));
      const project = study(sites, { model: 'hata', resolutionM: 400 });
      const edited = await engine.coverage(project, { layer, reuse });
      const fresh = await (await newEngine('cpu')).coverage(project, { layer });
      for (const plane of ['values', 'powerDbm', 'server', 'status']) {
        expect(Buffer.from(edited[plane].buffer).equals(Buffer.from(fresh[plane].buffer)), plane).toBe(true);
      }
    }
  });
  await fc.assert(property, { seed: 2, numRuns: 30 });
});

test('a drag gets a coarser map that says so, and the full one follows', async () => {
  const engine = await newEngine('cpu');
  const project = hills([HILLS], { radiusKm: 8, resolutionM: 50 });
  const preview = await engine.coverage(project, { withinMs: 1 });
  expect(preview.preview).toBe(true);
  expect(preview.resolutionM).toBeGreaterThan(50);
  expect(await engine.coverage(project)).toMatchObject({ preview: false, resolutionM: 50 });
  expect(await engine.coverage(project, { withinMs: 1 })).toMatchObject({ preview: false });
});

test('a cancelled map stops, and the next is whole', async () => {
  const engine = await newEngine('cpu');
  const project = hills([HILLS], { radiusKm: 8, resolutionM: 50 });
  const controller = new AbortController();
  const fractions = [];
  const onProgress = ({ stage, fraction }) => {
    if (stage !== 'Computing path loss') return;
    fractions.push(fraction);
    controller.abort();
  };
  await expect(engine.coverage(project, {}, { signal: controller.signal, onProgress })).rejects.toThrow(/abort/i);
  expect(Math.max(...fractions)).toBeLessThan(1);
  const { lossDb } = await engine.coverage(project);
  expect(lossDb.filter((loss) => loss > 0).length / (Math.PI * 160 ** 2)).toBeCloseTo(1, 1);
});

test('a single path gives the map’s loss for the same place', async () => {
  const engine = await newEngine('cpu');
  const project = hills([HILLS]);
  const coverage = await engine.coverage(project);
  const places = Array.from({ length: 40 }, (_, i) => destination(HILLS, 37 * i, 100 + 70 * i));
  const { paths } = await engine.paths(project, project.sites[0], 900, places);
  for (const [i, place] of places.entries()) {
    expect(paths[i].lossDb).toBeCloseTo(coverage.lossDb[cellContaining(coverage, place).index], 3);
  }
});

test('a height above sea level is the same mast as its height above ground, and may not be underground', async () => {
  const engine = await newEngine('cpu');
  const { groundM, lossDb } = await engine.coverage(hills([HILLS]));
  const above = (heightM) => engine.coverage(hills([{ ...HILLS, heightM, heightReference: 'sea' }]));
  const same = await above(groundM.s1 + 30);
  expect(same.lossDb.every((loss, i) => !(Math.abs(loss - lossDb[i]) > 0.001))).toBe(true);
  await expect(above(groundM.s1 - 1)).rejects.toThrow(/site s1: .* is below the ground/);
});

test('a grid past the limit, or over a pole, is refused with the way out', async () => {
  const engine = await newEngine('cpu');
  await expect(engine.coverage(hills([HILLS], { radiusKm: 300, resolutionM: 1 }))).rejects.toThrow(
    /limit is 16,777,216 cells. Choose a resolution of 1\d\d m or more/,
  );
  await expect(engine.coverage(hills([{ lat: 89.99, lon: 0 }]))).rejects.toThrow(/reaches a pole/);
});

test('sites a continent apart are mapped round the focus, and the rest are mentioned', async () => {
  const project = study([HILLS, { lat: 48, lon: 11 }]);
  const { servers, notices } = await (await newEngine('cpu')).coverage(project, { focus: { lat: 50, lon: 10 } });
  expect(servers.map(({ siteId }) => siteId)).toEqual(['s2']);
  expect(notices[0].text).toMatch(/1 of the sites is too far/);
});

test('the map says when a model is out of its range, and when the radius ends the coverage', async () => {
  const project = study([{ ...HILLS, sectors: [{ frequencyMHz: 2400, powerDbm: 60 }] }], { model: 'hata' });
  const texts = (await (await newEngine('cpu')).coverage(project)).notices.map(({ text }) => text);
  expect(texts).toContainEqual(expect.stringMatching(/frequency.*1500/));
  expect(texts).toContainEqual(expect.stringMatching(/beyond the 3 km radius/));
});
