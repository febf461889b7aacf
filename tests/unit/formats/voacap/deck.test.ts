import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hfFileKind } from '../../../../src/app/features/hf/file-kinds';
import { InputError } from '../../../../src/core/errors';
import { decodeText } from '../../../../src/core/text';
import { readDeck } from '../../../../src/formats/voacap/deck';
import { formatF, formatI } from '../../../../src/formats/voacap/fortran';
import { ANTENNA_FILES, fixture, openDeck, textFile } from '../../../support/voacap';

const CARDS = [
  'COEFFS    CCIR',
  'TIME          1   24    1    1',
  'MONTH      1994 6.00',
  'SUNSPOT    100.',
  'LABEL     Tangier             Belgrade',
  'CIRCUIT   35.80N     5.90W    44.90N    20.50E  S     0',
  'SYSTEM       1. 145. 0.10  90. 73.0 3.00 0.10',
  'FPROB      1.00 1.00 1.00 0.00',
  'ANTENNA       1    1    2   30     0.000[default/isotrope     ]  0.0  500.0000',
  'ANTENNA       2    2    2   30     0.000[default/isotrope     ]  0.0    0.0000',
  'FREQUENCY  6.07 7.20 9.7011.85',
  'METHOD       30    0',
  'EXECUTE',
  'QUIT',
];
const PLAIN = CARDS.join('\n');

/** The plain deck with a card in place of the first of its name, or else before EXECUTE. */
function withCard(card) {
  const at = CARDS.findIndex((line) => line.startsWith(/^\s*(\w+)/.exec(card)[1]));
  return (at < 0 ? CARDS.toSpliced(-2, 0, card) : CARDS.with(at, card)).join('\n');
}

const read = (text) => readDeck(textFile('deck.dat', text));
const runWith = (card) => read(withCard(card)).runs[0];
const values = ({ runs }) =>
  runs.map(({ place, antennas, ...run }) => [run, antennas.map(({ card, ...rest }) => rest)]);

describe('the cards', () => {
  it('are read by column, where fields may touch', () => {
    const { runs, notices } = read(PLAIN);
    expect(notices).toEqual([]);
    expect(runs).toMatchObject([
      {
        method: 30,
        months: [{ month: 6, day: 0, ssn: 100 }],
        circuit: { tx: { lat: 35.8, lon: -5.9 }, rx: { lat: 44.9, lon: 20.5 }, longPath: false },
        system: { noise: 145, minElevationDeg: 0.1, requiredReliabilityPct: 90, requiredSnrDbHz: 73 },
        frequencies: [6.07, 7.2, 9.7, 11.85],
        antennas: [{ powerKw: 500, transmits: true }, { transmits: false }],
      },
    ]);
  });

  it.each([
    ['TIME         20    6    2    1', { time: { hours: [20, 22, 24, 2, 4, 6], isLocal: false } }],
    ['TIME          0    2    0   -1', { time: { hours: [24, 1, 2], isLocal: true } }],
    ['MONTH      1994    6', { months: [{ month: 6, day: 0 }] }],
    ['FREQUENCY $11.850 7.074', { frequencies: [11.85, 7.074] }],
    ['FREQUENCY  7.10 0.0014.10', { frequencies: [7.1, 0, 14.1] }],
    ['FREQUENCY -1.00', { frequencies: 'sweep' }],
    ['FREQUENCY', { frequencies: 'complement' }],
    ['FPROB     OFF', { fprob: [1, 1, 1, 0.7] }],
    ['FPROB      0.00 0.00 1.10-1.00', { fprob: [1, 0, 1.1, 0.7] }],
    ['SYSTEM       1.   0. 0.00   0. 38.0', { system: { noise: -4, minElevationDeg: 3, requiredReliabilityPct: 90 } }],
    ['CIRCUIT   35.80N   354.10E    44.90S    20.50W  L     1', { circuit: { rx: { lat: -44.9 }, longPath: true } }],
    ['LINEMAX      10       lines a page', { pageLines: 55 }],
    ['BOTLINES     10    0   12', { rows: [10, 12] }],
  ])('read %s', (card, expected) => expect(runWith(card)).toMatchObject(expected));

  it('run again at a repeated card, with what was set before', () => {
    const { runs } = read(CARDS.toSpliced(-2, 0, 'SUNSPOT     20.').join('\n'));
    expect(runs.map(({ months, frequencies }) => [months[0].ssn, frequencies.length])).toEqual([
      [100, 4],
      [20, 4],
    ]);
  });
});

describe('a likely mistake that VOACAP accepts without a warning', () => {
  it.each([
    ['SUNSPOT     100', /line 4: SUNSPOT card, columns 11-15 .*" {2}100".* 1\.00/, { months: [{ ssn: 1 }] }],
    [
      'SYSTEM       1. 145. 0.10  90.   73',
      /columns 31-35 \(required SNR\).* 0\.73/,
      { system: { requiredSnrDbHz: 0.73 } },
    ],
    ['SYSTEM       1.-145. 0.10  90. 73.0', /columns 16-20.*-164 dBW/, { system: { noise: -4 } }],
    ['TIME          0   24    1    1', /one hour/, { time: { hours: [24] } }],
    ['MONTH      1994 6.15', /URSI/, { foF2Map: 'URSI', months: [{ month: 6, day: 15 }] }],
    ['MONTH      1994 6.00 7.00', /SUNSPOT card, columns 16-20.*month 7/, { months: [{ ssn: 100 }, { ssn: 0 }] }],
    ['MONTH      1994 6.00 0.00 8.00', /columns 21-25.*list ends/, { months: [{ month: 6 }] }],
    [
      'CIRCUIT   35.80N     5.90W    44.90N    20.50E  L',
      /columns 51-55.*short path/,
      { circuit: { longPath: false } },
    ],
  ])('gets a warning: %s', (card, warning, expected) => {
    const { runs, notices } = read(withCard(card));
    expect(runs[0]).toMatchObject(expected);
    expect(notices).toEqual([{ level: 'warning', text: expect.stringMatching(warning) }]);
  });

  it('gets a warning where a frequency has no antenna, or a beam is read for another circuit', () => {
    const narrow = withCard('ANTENNA       1    1    2   10     0.000[beam.13              ]  0.0    1.0000');
    const again = narrow.replace('QUIT', 'CIRCUIT   35.80N     5.90W     5.80N     5.90W\nEXECUTE');
    const texts = openDeck(again).deck.notices.map(({ text }) => text);
    expect(texts[0]).toMatch(/no transmitting ANTENNA card holds 11.85 MHz/);
    expect(texts[1]).toMatch(/line 15.*57\.4°.*180\.0°/);
  });
});

describe('a mistake is refused with the card, the columns and what was read', () => {
  it.each([
    ['TIME           1   24    1    1', /line 2: TIME card, columns 16-20 \(last hour\), read "1 {3}2"/],
    ['TIME 1 24 1 1', /TIME card, columns 1-10 \(name\), read "TIME 1 24 "/],
    ['TIME\t1\t24', /TIME card, column 5, has a tab/],
    ['TIME          1   25    1    1', /columns 16-20.*" {3}25".*from 0 to 24/],
    ['SUNSPOT      100.', /SUNSPOT card, columns 11-15.*" {3}10": 100\. runs past column 15/],
    ['SUNSPOT    10,5', /" 10,5".*decimals take a point/],
    ['MONTH      199413.00', /MONTH card, columns 16-20.*"13.00"/],
    ['CIRCUIT   35.80      5.90W    44.90N    20.50E', /CIRCUIT card, column 16 .*read " ".*N or S/],
    ['CIRCUIT    35.80N     5.90W    44.90N    20.50E', /CIRCUIT card, column 16 .*read "0"/],
    ['CIRCUIT   95.80N     5.90W    44.90N    20.50E', /columns 11-15.*"95.80".*-90 to 90/],
    ['FREQUENCY    14', /columns 11-15.*0\.14/],
    ['FREQUENCY  7.10 14.15', /FREQUENCY card, columns 16-20.*" 14.1": 14\.15 runs past column 20/],
    ['ANTENNA       1    1    2   30     0.000[default/isotrope]  0.0  500.0000', /columns 41-63.*brackets/],
    ['METHOD        30', /columns 11-15.*30 runs past/],
    ['METHOD       13    0', /method 13 is not supported/],
    ['METHOD      130    0', /needs an AREA card/],
    ['COEFFS     URSI', /columns 11-14.*" URS"/],
    ['TOPLINES      1', /the TOPLINES card is not supported/],
    ['FREQENCY   7.10', /"FREQENCY {2}": there is no such card/],
    ['AREA         35.8000   -5.9000   1000.00  -1000.00  -1000.00   4000.00   25   25', /columns 41-50.*east of/],
  ])('%s', (card, message) => expect(() => read(withCard(card))).toThrow(message));

  it.each(['TIME', 'MONTH', 'SUNSPOT', 'CIRCUIT', 'METHOD', 'EXECUTE'])('as is a deck without %s', (name) => {
    expect(() => read(CARDS.filter((card) => !card.startsWith(name)).join('\n'))).toThrow(`no ${name} card`);
  });

  it('as is a deck of too many lines', () => {
    expect(() => read(PLAIN + '\n'.repeat(100_000))).toThrow('100000 lines at most');
  });

  it('as is an antenna that is missing or of another type', () => {
    const deck = withCard('ANTENNA       1    1    2   30     0.000[whip.11              ]  0.0    1.0000');
    expect(() => openDeck(deck, [])).toThrow(/line 9: ANTENNA card, columns 41-63.*whip.11 was not found/);
    const curtain = textFile('whip.11', fixture('whip.11').replace('  11    [', '  12    ['));
    expect(() => openDeck(deck, [curtain])).toThrow(/line 9: ANTENNA card: whip.11, line 4: antenna type 12/);
  });
});

describe('any file', () => {
  it('reads the same as Windows and editors save it', () => {
    const padded = CARDS.map((card) => card.padEnd(80));
    const texts = [
      `\ufeff${CARDS.join('\r\n')}\r\n\x1a`,
      padded.join('\r'),
      CARDS.join('\n\n'),
      PLAIN.replace('\nQUIT', ''),
    ];
    const files = texts.map((text) => textFile('deck.dat', text));
    files.push({ name: 'deck.dat', bytes: Buffer.from(`\ufeff${PLAIN}`, 'utf16le') });
    for (const file of files) expect(values(readDeck(file))).toEqual(values(read(PLAIN)));
    const kinds = [...files, ...ANTENNA_FILES].map(({ bytes }) => hfFileKind(decodeText(bytes), 'a.txt'));
    expect(kinds).toEqual([...files.map(() => 'deck'), 'antenna', 'antenna']);
  });

  it('is read with finite values or refused with its line, whatever is typed into it', () => {
    const edit = fc.tuple(fc.nat(PLAIN.length), fc.nat(2), fc.constantFrom(...' \n\t0159.-,$[eNé', '', '1e99'));
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const text = edits.reduce((deck, [at, cut, typed]) => deck.slice(0, at) + typed + deck.slice(at + cut), PLAIN);
      try {
        const { jobs } = openDeck(text);
        JSON.stringify(jobs, (key, value) => {
          if (typeof value === 'number') expect(Number.isFinite(value), key).toBe(true);
          return key === 'pattern' || key === 'card' ? undefined : value;
        });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^deck.dat(, line \d+|: there is no EXECUTE)/);
      }
    });
    fc.assert(property, { seed: 6, numRuns: 500 });
  });

  it('is never read as other values in silence when a card has slipped sideways', () => {
    const plain = values(read(PLAIN));
    for (const card of CARDS.filter((line) => /\d/.test(line))) {
      for (let column = 10; column < card.length; column++) {
        if (card[column] !== ' ') continue;
        for (const blanks of ['', '  ', '   ', '    ']) {
          const slipped = card.slice(0, column) + blanks + card.slice(column + 1);
          try {
            const deck = read(PLAIN.replace(card, slipped));
            // The year is only a label, and is printed as it stands.
            deck.runs[0].year = plain[0][0].year;
            if (deck.notices.length === 0) expect.soft(values(deck), slipped).toEqual(plain);
          } catch (error) {
            expect(error.message).toMatch(/ card, columns? \d+.* read "/);
          }
        }
      }
    }
  });
});

it('prints numbers as Fortran does', () => {
  const printed = [
    formatF(7.25, 5, 1),
    formatF(6.05, 5, 1),
    formatF(-0.04, 5, 1),
    formatF(-0.5, 4, 2),
    formatF(100, 4, 0),
  ];
  expect(printed).toEqual(['  7.2', '  6.1', '  0.0', '-.50', '100.']);
  expect([formatF(1000, 5, 1), formatF(-100, 5, 1), formatI(-2.5, 5), formatI(-0.2, 3)]).toEqual([
    '*****',
    '*****',
    '   -3',
    '  0',
  ]);
});
