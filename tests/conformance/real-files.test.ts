import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readDriveTest } from '../../src/formats/drive-test';
import { cutLossDb, mainLobe } from '../../src/propagation/antenna';
import { referencePath } from '../support/reference';
import { file, imported } from '../support/sample-files';

const sample = (path) => file(path.split('/').at(-1), readFileSync(referencePath(`public/${path}`)));
const patternOf = (...names) => imported(names.map((name) => sample(`antennas/${name}`))).patterns[0];

test.each([
  ['80010465_0791_x_co.msi', 3.1 + 2.15],
  ['AMB4520R8v06_1845_M45_04T_y1.msi', 16.87 + 2.15],
  ['B800A065-18-4E.pln', 13.6 + 2.15],
  ['LTE-R_1960MHz_P1.txt', 3.31],
])('%s has the gain of its heading and the shape of its table', (name, gainDbi) => {
  const pattern = patternOf(name);
  expect(pattern.gainDbi).toBeCloseTo(gainDbi, 6);
  const text = Buffer.from(sample(`antennas/${name}`).bytes).toString();
  const table = [...text.matchAll(/^\s*[\d.]+[ \t]+([-\d.]+)\s*$/gm)].map(([, db]) => Number(db));
  expect(table).toHaveLength(720);
  for (const [i, db] of [...pattern.horizontalDb, ...pattern.verticalDb].entries()) {
    const [first, ownFirst] = i < 360 ? [table[0], pattern.horizontalDb[0]] : [table[360], pattern.verticalDb[0]];
    expect(db - ownFirst).toBeCloseTo(table[i] - first, 2);
  }
});

test('beams have the widths and the downward tilts that their makers state', () => {
  const amphenol = patternOf('B800A065-18-4E.pln');
  expect(Math.abs(mainLobe(amphenol.horizontalDb, 180).widthDeg - 65)).toBeLessThan(3);
  expect(Math.abs(mainLobe(amphenol.verticalDb, 90).widthDeg - 11.2)).toBeLessThan(1);
  for (const { verticalDb } of [amphenol, patternOf('AMB4520R8v06_1845_M45_04T_y1.msi')]) {
    expect(Math.abs(mainLobe(verticalDb, 90).peakDeg - 4)).toBeLessThanOrEqual(1);
  }
});

// This pair was converted as ratios of power, where SPLAT! defines ratios of field, so one has twice the decibels.
test('one antenna has its lobes and nulls in the same directions in Radio Mobile’s file and in SPLAT!’s', () => {
  const [ant, splat] = [patternOf('DB413-B.ant'), patternOf('DB413-B.az', 'DB413-B.el')];
  for (const [cut, from, to] of [
    ['horizontalDb', 0, 359],
    ['verticalDb', -10, 90],
  ]) {
    for (let angle = from; angle <= to; angle++) {
      const [one, other] = [10 ** (-cutLossDb(ant[cut], angle) / 10), 10 ** (-cutLossDb(splat[cut], angle) / 20)];
      // SPLAT!'s files give the field to four decimals, and ours keep a thousandth of a decibel.
      expect(Math.abs(one - other), `${cut} at ${angle}°`).toBeLessThan(2e-4);
    }
  }
});

test('SPLAT!’s sample station stands in New Jersey and radiates 650 kW', () => {
  const { project } = imported(['qth', 'lrp', 'az', 'el'].map((extension) => sample(`splat/wnju-dt.${extension}`)));
  const [{ name, lat, lon, heightM, sectors }] = project.sites;
  expect([name, heightM, sectors[0].frequencyMHz]).toEqual(['WNJU-DT', 98.5, 605]);
  expect([lat, lon]).toEqual([
    expect.closeTo(40 + 48 / 60 + 8 / 3600, 8),
    expect.closeTo(-(74 + 14 / 60 + 47 / 3600), 8),
  ]);
  expect(sectors[0].powerDbm + sectors[0].gainDbi).toBeCloseTo(10 * Math.log10(650e6) + 2.15, 6);
  expect(project.patterns[0].horizontalDb[0]).toBeCloseTo(-20 * Math.log10(0.49), 2);
  expect(project.propagation).toMatchObject({
    model: 'itm',
    polarization: 'horizontal',
    parameters: { itm: { timePct: 90 } },
  });
});

test('SPLAT!’s commented parameter file is read', () => {
  const { itm } = imported(sample('splat/sample.lrp')).project.propagation.parameters;
  expect(itm).toMatchObject({ permittivity: 15, conductivitySm: 0.005, refractivity: 301, climate: 5, timePct: 50 });
});

test.each([
  ['somerset-415mhz.csv', 1351, { lat: 51.0384762, lon: -2.7383797, level: -101 }],
  ['brno-lora-868mhz.csv', 6670, { lat: 49.206467, level: -99, transmitter: { lat: 49.200309, lon: 16.608696 } }],
])('every point of %s is read', (name, count, first) => {
  const { test: drive, badRows } = readDriveTest(sample(`measurements/${name}`));
  expect(badRows).toEqual([]);
  expect(drive.points).toHaveLength(count);
  expect(drive.points[0]).toMatchObject(first);
});
