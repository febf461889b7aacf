import { expect, test } from 'vitest';
import { predictor } from '../../../support/predictions';
import { curveTable, plainFieldDb } from '../../../support/profiles';

const LINK = { frequencyMHz: 900, txHeightM: 30, rxHeightM: 2 };
const PATH = { ...LINK, spacingM: 1000, elevationsM: [0, 0, 0, 0] };
const CURVE = { ...LINK, distanceKm: 3 };
const TABLE = curveTable(plainFieldDb);
const withTable = (text) => ({ ...CURVE, curveTable: text });

test.each([
  ['itm', { ...PATH, frequencyMHz: 15 }, /frequencyMHz: ITM works from 20 to 20000 MHz/],
  ['itm', { ...PATH, climate: 8 }, /climate: must be one of 1, 2/],
  ['itm', { ...PATH, ground: 'poor', permittivity: 4 }, /ground: give either a preset/],
  ['itm', { ...PATH, elevationsM: [8000, 8000, 8000] }, /refractivity: at the height of this profile/],
  ['itm', { ...PATH, spacingM: undefined, distancesM: [0, 1, 5, 9] }, /ITM needs even posts/],
  ['p1812', PATH, /txLat: is missing/],
  ['p1812', { ...PATH, timePct: 90 }, /timePct: must be a number from 1 to 50/],
  ['p1812', { ...PATH, zones: [4, 4] }, /zones: has 2 entries, but elevationsM has 4/],
  ['p1812', { ...PATH, zones: [4, 2, 4, 4] }, /zones\[1\]/],
  ['p1546', { ...PATH, zones: [4, 1, 4, 4] }, /curveTable: is missing.*--set curveTable=FILE/],
  ['p1546', { ...CURVE, seaKm: 1 }, /curveTable: is missing/],
  ['p1546', { ...CURVE, seaKm: 4 }, /seaKm: must not exceed distanceKm/],
  ['p1546', { ...PATH, effectiveHeightM: 50 }, /effectiveHeightM: it comes from the profile/],
  ['p1546', withTable('curves.csv'), /curveTable: line 1 has no column frequencyMHz/],
  ['p1546', withTable(TABLE.slice(0, TABLE.lastIndexOf('\n'))), /no line for warm-sea at 2000 MHz, 1 % and 1000 km/],
  ['p1546', withTable(TABLE.replace('70.0000', '700.000')), /line 2: h10 "700.000" must be a field/],
  ['p1546', withTable(TABLE.replace('land,100,50,2,', 'land,100,50,1,')), /line 3: an earlier line/],
  ['p1546', withTable(TABLE.replace('land,100', 'lake,100')), /line 2: path "lake"/],
  ['walfisch-ikegami', { ...CURVE, rxHeightM: 20 }, /roofHeightM: .*above the receiver/],
  ['p2108', { ...CURVE, distanceKm: 0.24 }, /distance 0.24 km is outside/],
  ['p2108', { ...CURVE, locationPct: 100 }, /locationPct/],
  ['p2109', { frequencyMHz: 79 }, /frequency 79 MHz is outside/],
])('%s refuses case %#', async (model, input, cause) => {
  expect((await predictor('cpu', model)(input)).error).toMatch(cause);
});

test('use outside a range is computed, with a warning', async () => {
  const answer = await predictor('cpu', 'hata')({ ...CURVE, txHeightM: 5 });
  expect(answer.pathLossDb).toBeGreaterThan(100);
  expect(answer.warning).toMatch(/transmitter height 5 m is outside Okumura-Hata’s 30 to 200 m/);
});

test('a curve table may come from a spreadsheet with decimal commas', async () => {
  const saved = `\uFEFF${TABLE.replaceAll(',', ';').replaceAll('.', ',').replaceAll('\n', '\r\n')}\r\n`;
  const ask = predictor('cpu', 'p1546');
  expect((await ask(withTable(saved))).pathLossDb).toBeCloseTo((await ask(withTable(TABLE))).pathLossDb, 9);
});

test('a ground preset gives the same loss as its permittivity and conductivity', async () => {
  const ask = predictor('cpu', 'itm-area', {
    frequencyMHz: 30,
    txHeightM: 5,
    rxHeightM: 2,
    distanceKm: 40,
    deltaHM: 0,
  });
  const sea = await ask({ ground: 'seaWater' });
  expect(sea).toEqual(await ask({ permittivity: 81, conductivitySm: 5 }));
  expect(sea.pathLossDb).toBeLessThan((await ask({ ground: 'poor' })).pathLossDb - 20);
});
