import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { encodeText } from '../../src/core/text';
import { predict } from '../../src/engine/predict/predict';
import { readDeck } from '../../src/formats/voacap/deck';
import { loadAntennas } from '../../src/formats/voacap/deck-antennas';
import { prepareRun } from '../../src/formats/voacap/prepared-run';
import { azimuthTableText } from '../../src/formats/voacap/write-antenna';
import { runCircuitListing } from '../../src/jobs/voacap/circuits';
import { testCompute } from './compute';
import { readJsonLines } from './reference';

export const SAMPLE = readJsonLines('tests/fixtures/voacap/circuits.jsonl');

export const fixture = (name) => readFileSync(`tests/fixtures/voacap/${name}`, 'utf8');
export const textFile = (name, text) => ({ name, bytes: encodeText(text) });

/** The antenna files that the decks among the fixtures name. */
export const ANTENNA_FILES = [
  textFile('whip.11', fixture('whip.11')),
  textFile(
    'beam.13',
    azimuthTableText(
      'Test beam',
      0,
      (offDeg, upDeg) => 12 * Math.cos((offDeg * Math.PI) / 180) - Math.abs(upDeg - 12) / 4,
    ),
  ),
];

export async function predictVoacap(inputs, backend = 'cpu') {
  const requests = inputs.map((input) => ({ model: 'voacap', input }));
  return predict(requests, await testCompute(backend));
}

/** Takes the answers to `SAMPLE`. The distance and the bearings are stored to the listing's step alone. */
export function expectLikeVoacapl(answers) {
  for (const [i, { expected }] of SAMPLE.entries()) {
    const { mode, distanceKm, azimuthTxDeg, azimuthRxDeg, ...numbers } = expected;
    expect.soft(answers[i].mode, `case ${i}`).toBe(mode);
    for (const [field, value] of Object.entries(numbers)) {
      const tolerance = /[pP]robability|^reliability|mufDay/.test(field) ? 0.002 : field.endsWith('Km') ? 0.5 : 0.06;
      expect.soft(Math.abs(answers[i][field] - value), `case ${i} ${field}`).toBeLessThan(tolerance);
    }
  }
}

export function openDeck(text, antennaFiles = ANTENNA_FILES) {
  const deck = readDeck(textFile('deck.dat', text));
  const antennas = loadAntennas(deck, (path) => antennaFiles.find(({ name }) => name === path), 'supply it');
  return { deck, jobs: deck.runs.map((run) => prepareRun(run, antennas, 'W', deck.notices)) };
}

export async function runListing(text, antennaFiles = ANTENNA_FILES) {
  const { deck, jobs } = openDeck(text, antennaFiles);
  return runCircuitListing(deck, jobs, await testCompute('cpu'), {});
}

/** The entries of a Method 30 listing by row name, as they are printed: twelve columns of five characters a line. */
export function listingRows(text) {
  const rows = {};
  for (const line of text.split(/\r?\n/).filter((line) => /^ {6}.{60} [A-Z].{0,5}$|^.{66} FREQ$/.test(line))) {
    const name = line.slice(67).trim();
    rows[name] ??= [];
    rows[name].push(...Array.from({ length: 12 }, (_, i) => line.slice(6 + 5 * i, 11 + 5 * i).trim()));
  }
  return rows;
}

/** The columns of a .vg1 table by heading, as they are printed. */
export function areaColumns(text) {
  const [headings, ...lines] = text.trimEnd().split('\n').slice(2);
  const cut = (line) =>
    [line.slice(6, 16), line.slice(16, 26), ...line.slice(26).match(/.{6}/g)].map((cell) => cell.trim());
  const rows = lines.map(cut);
  return Object.fromEntries(cut(headings).map((name, i) => [name, rows.map((row) => row[i])]));
}

/** Whether two printed entries are the same, or numbers that differ by one in the last digit. */
export function matchesAsPrinted(actual, expected) {
  const decimals = expected.split('.')[1]?.length ?? 0;
  return actual === expected || Math.abs(Number(actual) - Number(expected)) < 1.01 * 10 ** -decimals;
}

/** The lines of a listing that differ from the reference's by more than one in the last digit of an entry. */
export function differingLines(actual, expected) {
  const [ours, theirs] = [actual.replace(' (Farfield)', ''), expected].map((text) => text.split('\n'));
  const cells = (line) => [line.slice(0, 6), ...(line.slice(6, 66).match(/.{5}/g) ?? []), line.slice(66)];
  const words = (line) => line.split(/ +/);
  const isAlike = (line = '', reference = '') => {
    const cut = /^ {6}.{60} [A-Z]/.test(line) ? cells : /^[ \d.-]{50}$/.test(line) && words;
    return (
      line === reference ||
      (cut &&
        line.length === reference.length &&
        cut(reference).every((cell, i) => matchesAsPrinted(cut(line)[i], cell)))
    );
  };
  const count = Math.max(ours.length, theirs.length);
  return Array.from({ length: count }, (_, i) => [ours[i], theirs[i]]).filter((pair) => !isAlike(...pair));
}
