import { expect, it } from 'vitest';
import { decodeText } from '../../../../src/core/text';
import { findAreaRun } from '../../../../src/formats/voacap/prepared-run';
import { readVoaFile } from '../../../../src/formats/voacap/voa-file';
import { valueAt } from '../../../../src/geo/grid';
import { runAreaTable } from '../../../../src/jobs/voacap/area';
import { runAreaMap } from '../../../../src/jobs/voacap/area-map';
import { testCompute } from '../../../support/compute';
import { areaColumns, fixture, matchesAsPrinted, openDeck, textFile } from '../../../support/voacap';

const jobOf = (text) => findAreaRun(openDeck(text).jobs, []);
const tableOf = async (text) => decodeText(await runAreaTable(jobOf(text), await testCompute('cpu'), {}));
const mapOf = async (text, layer) => runAreaMap(jobOf(text), layer, [], await testCompute('cpu'), {});
const DECK = fixture('area.da1');
const withArea = (fields) => DECK.replace(/^(AREA.{26}).*/m, `$1${fields}`);

it("gives voacapl's table for each month of a .voa job", async () => {
  const decks = readVoaFile(textFile('area.voa', fixture('area.voa')), []);
  expect(decks).toHaveLength(2);
  for (const [i, { bytes }] of decks.entries()) {
    const [table, reference] = [await tableOf(decodeText(bytes)), fixture(`area.vg${i + 1}`)];
    const layout = (text) => text.split('\n').map((line, n) => (n < 3 ? line : [line.slice(0, 6), line.length]));
    expect(layout(table.replace(' (Farfield)', ''))).toEqual(layout(reference));
    const ours = areaColumns(table);
    // voacapl's ANGLER is left over from earlier points, and its angle 4 km from the transmitter is rounding noise.
    const { ANGLER, ...theirs } = areaColumns(reference);
    for (const [name, entries] of Object.entries(theirs)) {
      const differing = entries.filter((entry, point) => point !== 6 && !matchesAsPrinted(ours[name][point], entry));
      expect.soft(differing, name).toEqual([]);
    }
    expect(ours.SNR[6]).toBe(theirs.SNR[6]);
  }
});

it('gives the best of several frequencies', async () => {
  const snrOn = async (list) => areaColumns(await tableOf(DECK.replace('$13.730', list)));
  const [low, high, both] = await Promise.all(['$ 7.300', '$17.700', '$ 7.30017.700'].map(snrOn));
  expect(Object.keys(both)).toEqual(['Latitude', 'Longitude', 'MUF', 'DBU', 'SDBW', 'SNR', 'REL', 'SPROB', 'SNRxx']);
  for (const name of ['SNR', 'REL', 'SNRxx']) {
    expect(both[name].map(Number)).toEqual(low[name].map((entry, i) => Math.max(entry, high[name][i])));
  }
});

it('maps an area in degrees with a cell on each point of its table, across 180°', async () => {
  const deck = withArea('    160.00    200.00    -50.00    -20.00    5    4    1');
  const { Latitude, Longitude, SNR } = areaColumns(await tableOf(deck));
  const { raster, legend } = await mapOf(deck, 'snr');
  expect([raster.grid.columns, raster.grid.rows, legend.unit]).toEqual([5, 4, 'dB-Hz']);
  for (const [i, snr] of SNR.entries()) {
    expect(Math.abs(valueAt(raster, { lat: +Latitude[i], lon: +Longitude[i] }) - snr)).toBeLessThan(0.051);
  }
});

it("maps an area in km where voacapl's points are, and nothing outside it", async () => {
  const { raster } = await mapOf(withArea('  -3000.00   9000.00  -1500.00   4500.00   49   25    0'), 'noise');
  const { Latitude, Longitude, NDBW } = areaColumns(fixture('area.vg1'));
  for (const inner of [7, 8, 11, 12, 13, 16, 17, 18]) {
    const place = { lat: +Latitude[inner], lon: +Longitude[inner] };
    expect(Math.abs(valueAt(raster, place) - 204 - NDBW[inner])).toBeLessThan(0.2);
  }
  expect(valueAt(raster, { lat: -57, lon: 175 })).toBeNaN();
});

it('refuses what an area cannot be', () => {
  expect(() => jobOf(DECK.replace('$13.730', '-1.00'))).toThrow('lists its frequencies');
  expect(() => jobOf(DECK.replace('QUIT', 'EXECUTE'))).toThrow(/line 22: a deck with an AREA card is run once/);
  const job = (from, to) => readVoaFile(textFile('area.voa', fixture('area.voa').replace(from, to)), []);
  expect(() => job('VOACAP', 'ICEPAC')).toThrow(/line 1.*"ICEPAC".*not supported/);
  expect(() => job('41.29S', '91.29S')).toThrow(/line 6.*columns 11-20.*no latitude/);
  expect(() => job(/^Hours.*/m, '')).toThrow('there is no "Hours    :" line');
});
