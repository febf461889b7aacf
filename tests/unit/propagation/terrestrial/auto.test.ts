import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { chooseModels, listModels, loadModels } from '../../../../src/engine/terrestrial/model-chain';
import { makeProject } from '../../../../src/project/project';
import { autoSelectModels, ENVIRONMENTS } from '../../../../src/propagation/terrestrial/auto';
import { MODEL_IDS, MODELS } from '../../../../src/propagation/terrestrial/registry';

const linkOf = (frequencyMHz, txHeightM = 30, rxHeightM = 2) => ({
  frequencyMHz,
  txHeightM,
  rxHeightM,
  kFactor: 4 / 3,
  polarization: 'vertical',
});
const idsOf = ({ model, diffraction, addOns }) =>
  [model.id, diffraction ?? [], addOns.map(({ id }) => id)].flat().join('+');
const COVER = { cover: true, buildings: false, isAmongBuildings: false };
const STREETS = { cover: false, buildings: true, isAmongBuildings: true };
const parts = (propagation, link, known) => chooseModels(makeProject({ propagation }), link, known);

test.each([
  ['rural', 868, 30, 2, 'p1812'],
  ['water', 156, 30, 2, 'p1812'],
  ['open', 27, 10, 2, 'itm'],
  ['open', 11_000, 30, 30, 'itm'],
  ['open', 60_000, 30, 2, 'delta-bullington'],
  ['rural', 26_000, 30, 2, 'tr38901-rma+knife-edge'],
  ['mountain', 446, 30, 2, 'itm'],
  ['mountain', 446, 30, 0.2, 'delta-bullington'],
  ['forest', 868, 30, 2, 'p1812+p833'],
  ['forest', 868, 30, 25, 'p1812'],
  ['suburban', 900, 30, 2, 'hata+knife-edge'],
  ['urban', 1800, 30, 2, 'cost231-hata+knife-edge'],
  ['urban', 1800, 10, 2, 'walfisch-ikegami+knife-edge'],
  ['urban', 3500, 25, 2, 'tr38901-uma+knife-edge'],
  ['urban', 26_000, 10, 2, 'tr38901-umi+knife-edge'],
  ['urban', 98, 100, 10, 'p1546'],
  ['urban', 600, 300, 10, 'p1546'],
  ['urban', 5800, 100, 2, 'p1812+p2108'],
  ['urban', 900, 30, 30, 'p1812'],
  ['factory', 3700, 8, 1.5, 'tr38901-inf'],
])('Auto in %s at %d MHz from %d m to %d m is %s', (environment, frequencyMHz, txHeightM, rxHeightM, ids) => {
  expect(idsOf(autoSelectModels(linkOf(frequencyMHz, txHeightM, rxHeightM), environment))).toBe(ids);
});

test('Auto never picks a model that refuses the link or whose range misses the frequency', async () => {
  for (const environment of ENVIRONMENTS) {
    const scenario = makeProject({ propagation: { environment } });
    for (const frequencyMHz of [20, 30, 149, 500, 1500, 2001, 6001, 20_001, 100_000]) {
      for (const heightsM of [
        [0.1, 0.1],
        [10, 2],
        [30, 15],
        [250, 2],
        [5000, 5000],
      ]) {
        const link = linkOf(frequencyMHz, ...heightsM);
        const chosen = chooseModels(scenario, link);
        await loadModels(chosen, link);
        const [least, most] = MODELS[chosen.main].ranges.frequencyMHz;
        if (frequencyMHz >= 30) expect(frequencyMHz >= least && frequencyMHz <= most, chosen.name).toBe(true);
      }
    }
  }
});

test('Auto follows the k-factor, whichever model it picks', async () => {
  for (const [kFactor, main] of [
    [2 / 3, 'delta-bullington'],
    [1.5, 'p1812'],
    [1e9, 'delta-bullington'],
  ]) {
    const link = { ...linkOf(868), kFactor };
    const chosen = parts({}, link);
    expect(chosen.main).toBe(main);
    expect((await loadModels(chosen, link)).path.setup.radiusM / 6371e3 / kFactor).toBeCloseTo(1, 5);
  }
  expect(parts({ environment: 'mountain' }, linkOf(868)).path.parameters.refractivity).toBeCloseTo(301, 1);
});

test('Auto avoids P.1546 where there may be sea and no curves for it', () => {
  expect(parts({ environment: 'urban' }, linkOf(98), COVER).main).toBe('p1812');
  const supplied = { environment: 'urban', parameters: { p1546: { curveTable: 'given' } } };
  expect(parts(supplied, linkOf(98), COVER).main).toBe('p1546');
});

test('only mapped buildings let the geometry decide a street model’s line of sight', () => {
  const sightOf = (known) => parts({ model: 'tr38901-umi' }, linkOf(3500), known).curves[0].parameters.sight;
  expect([undefined, COVER, STREETS].map(sightOf)).toEqual(['auto', 'auto', 'geometry']);
});

test.each([
  ['hata', ['p2108', 'p2109'], undefined, ['p2108']],
  ['itm', ['p2108', 'p2108-height-gain'], undefined, ['p2108-height-gain']],
  ['itm', ['p2109', 'tr38901-entry', 'p833', 'weissberger'], undefined, ['tr38901-entry', 'weissberger']],
  ['p1812', ['p2108'], undefined, []],
  ['p1812', ['p2108'], COVER, ['p2108']],
])('%s with %j counts no clutter twice', (model, addOns, known, leftOut) => {
  const chosen = parts({ model, addOns }, linkOf(900), known);
  expect(chosen.leftOut).toEqual(leftOut);
  const used = listModels(chosen).map(({ id }) => id);
  expect(addOns.filter((id) => !used.includes(id))).toEqual(leftOut);
});

test('the manual names every model and every parameter', () => {
  const manual = readFileSync('docs/models.md', 'utf8');
  const names = MODEL_IDS.flatMap((id) => [id, ...Object.keys(MODELS[id].parameters)]);
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
