import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeText } from '../../../../src/core/text';
import { gainTableAt } from '../../../../src/engine/hf/antenna-gains';
import { HfEngine } from '../../../../src/engine/hf/engine';
import { voacapModel } from '../../../../src/engine/hf/voacap/model';
import { hfSettingsFromDeck } from '../../../../src/formats/voacap/settings';
import { writeDeck } from '../../../../src/formats/voacap/write-deck';
import { hfSchema } from '../../../../src/project/hf';
import { antennaGainDbi } from '../../../../src/propagation/hf/antennas/gain-table';
import { testCompute } from '../../../support/compute';
import { ANTENNA_FILES, areaColumns, fixture, listingRows, runListing, textFile } from '../../../support/voacap';

const engine = async () => new HfEngine(await testCompute('cpu'));
const opened = (name) => hfSettingsFromDeck(textFile(name, fixture(name)).bytes, name, ANTENNA_FILES);

function reopened(settings) {
  const [deck, ...antennas] = writeDeck(settings).files;
  return hfSettingsFromDeck(deck.bytes, deck.name, antennas);
}

it('opens a circuit deck, and says what a project cannot hold', () => {
  const { settings, notices } = opened('circuit.dat');
  expect(settings).toMatchObject({
    model: 'voacap',
    transmitter: { name: 'Nairobi', lat: -1.29, lon: 36.82 },
    receiver: { name: 'Lisbon' },
    powerW: 400,
    hourUtc: 16,
    noise: 'rural',
    txAntennas: { ranges: [{ antenna: { gainDbi: 4 } }, { fromMHz: 10, antenna: { azimuthDeg: 300 } }] },
    voacap: { coefficients: 'URSI', fprob: [1, 1, 1, 0.7], rxEfficiencyDb: -3.5 },
  });
  expect(notices.at(-1).text).toMatch(/months after the first.*frequencies other than 5.36.*powers/);
  expect(() => hfSettingsFromDeck(textFile('', fixture('circuit.dat')).bytes, 'a.dat', [])).toThrow(
    'together with the deck',
  );
});

it("opens an area deck as settings that give voacapl's SNR and reliability", async () => {
  const { settings } = opened('area.da1');
  const { Latitude, Longitude, SNR, REL } = areaColumns(fixture('area.vg1'));
  expect(settings.receiver).toBeNull();
  for (const point of [0, 12, 18]) {
    const grid = { west: +Longitude[point], north: +Latitude[point], stepLon: 0, stepLat: 0, columns: 1, rows: 1 };
    const job = { settings, grid, hoursUtc: [settings.hourUtc], frequenciesMHz: [settings.frequencyMHz] };
    const { snrDbHz, snrUpperDb, snrLowerDb } = await voacapModel.signals(job, await testCompute('cpu'), {});
    const snrDb = snrDbHz[0] + 10 * Math.log10(settings.powerW / 1000 / settings.bandwidthHz);
    expect(Math.abs(snrDb + 30 - SNR[point])).toBeLessThan(0.1);
    const reliabilityPct = voacapModel.reliabilityPct(snrDb - settings.requiredSnrDb, snrUpperDb[0], snrLowerDb[0]);
    expect(Math.abs(reliabilityPct - 100 * REL[point])).toBeLessThan(0.2);
  }
});

it("writes a deck whose listing has the circuit chart's SNR, wire antennas included", async () => {
  const receiver = { name: 'Athína', lat: 37.98, lon: 23.73 };
  const txAntennas = { main: { kind: 'yagi', heightM: 15 } };
  const settings = hfSchema.parse({ model: 'voacap', receiver, txAntennas, ground: null });
  const [deck, ...antennas] = writeDeck(settings).files;
  const { SNR } = listingRows(await runListing(decodeText(deck.bytes), antennas));
  const { hours } = await (await engine()).circuit(settings, receiver);
  for (const { hourUtc, bands } of hours) {
    for (const [band, { snrDb }] of bands.entries()) {
      const listed = SNR[12 * ((hourUtc + 23) % 24) + 1 + band];
      expect(Math.abs(listed - snrDb - 10 * Math.log10(settings.bandwidthHz))).toBeLessThan(0.52);
    }
  }
});

it("writes an area's antenna by bearing, and names what a deck has no card for", () => {
  const txAntennas = { main: { kind: 'dipole', heightM: 10, azimuthDeg: 70 } };
  const settings = hfSchema.parse({ txAntennas, radiusKm: 800, foF2OverrideMHz: 5, voacap: { absorption: 'a' } });
  const [before, after] = [settings, reopened(settings).settings].map((one) => gainTableAt(one.txAntennas, 14.1));
  for (const bearing of [0, 70, 160, 301]) {
    expect(antennaGainDbi(after, bearing, 25)).toBeCloseTo(antennaGainDbi(before, bearing, 25), 1);
  }
  const said = writeDeck(settings).notices.map(({ text }) => text);
  expect(said.join(' ')).toMatch(/farfield-tx.13.*--absorption-mode=a.*foF2.*ground wave/);
});

it('reads back any settings that it writes, without a warning', () => {
  const decimal = (min, max, steps) => fc.integer({ min: min * steps, max: max * steps }).map((n) => n / steps);
  const place = fc.record({
    name: fc.string({ unit: 'binary', maxLength: 30 }),
    lat: decimal(-90, 90, 100),
    lon: decimal(-180, 180, 1000),
  });
  const isotrope = fc.record({ main: fc.record({ kind: fc.constant('isotropic'), gainDbi: decimal(-60, 40, 10) }) });
  const kept = {
    longPath: fc.boolean(),
    txAntennas: isotrope,
    rxAntennas: isotrope,
    frequencyMHz: decimal(1, 30, 1000),
    month: decimal(1, 12, 1),
    hourUtc: decimal(0, 23, 1),
    noise: fc.constantFrom('city', 'residential', 'rural', 'quietRural'),
    requiredReliabilityPct: decimal(1, 99, 1),
    voacap: fc.record({ minElevationDeg: decimal(0.01, 80, 100), coefficients: fc.constantFrom('CCIR', 'URSI') }),
  };
  const others = { transmitter: place, powerW: decimal(0.001, 1e6, 1000), requiredSnrDb: decimal(-40, 60, 1) };
  const property = fc.property(fc.record(kept), fc.record(others), decimal(0, 311, 10), (same, other, number) => {
    const { settings, notices } = reopened(
      hfSchema.parse({ ...same, ...other, bandwidthHz: 100, sunspots: { number } }),
    );
    expect(notices.filter(({ level }) => level === 'warning')).toEqual([]);
    expect(settings).toMatchObject({ ...same, sunspots: { number }, requiredSnrDb: other.requiredSnrDb - 10 });
    expect(settings.transmitter.lat).toBeCloseTo(other.transmitter.lat, 9);
    expect(settings.transmitter.lon).toBeCloseTo(other.transmitter.lon, 9);
    expect(settings.powerW / other.powerW).toBeCloseTo(1, 6);
  });
  fc.assert(property, { seed: 6, numRuns: 150 });
});
