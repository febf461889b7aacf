import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isInputError } from '../../../../src/core/errors';
import { encodeText } from '../../../../src/core/text';
import { readDecileTable } from '../../../../src/formats/iturhfprop/deciles';
import { readIturhfpropJob } from '../../../../src/formats/iturhfprop/job';
import { hfSettingsFromIturhfprop } from '../../../../src/formats/iturhfprop/settings';
import { jobWith, SAMPLE_JOB } from '../../../support/iturhfprop';

const read = (changes, quirks = true) => readIturhfpropJob(encodeText(jobWith(changes)), 'job.in', quirks);
const texts = ({ notices }) => notices.map(({ text }) => text).join('\n');
const NO_CORNERS = { 'SE.lat': null, 'SE.lng': null, 'NW.lat': null, 'NW.lng': null };

describe('readIturhfpropJob', () => {
  test('reads lists, comments and two corners', () => {
    const job = read({});
    expect(job).toMatchObject({
      months: [3, 8],
      hours: [7, 24],
      frequenciesMHz: [9.5, 14.2],
      powerDbKw: 4,
      notices: [],
    });
    expect(job.area.lon).toEqual({ from: -15, to: 165, stepDeg: 45, count: 5 });
  });

  test('takes Windows line ends, an equals sign and a last line without an end', () => {
    const text = `${jobWith({ 'Path.SSN': null }).replaceAll('\n', '\r\n')}Path.SSN = 0`;
    expect(readIturhfpropJob(encodeText(text), 'job.in', true).ssn).toBe(0);
  });

  test('covers the receiver alone when it has no corners', () => {
    expect(read(NO_CORNERS).area).toMatchObject({ lat: { from: 30, count: 1 }, lon: { from: 30, count: 1 } });
  });

  test.for([
    [{ 'Path.SSN': 400 }, 'job.in, line 17: Path.SSN: must be a number from 0 to 311 (got 400)'],
    [{ 'Path.hour': '0,1' }, 'line 16: Path.hour: must be a whole number from 1 to 24 UTC (got 0)'],
    [{ 'Path.frequency': '7.1,45' }, 'line 18: Path.frequency: must be a number from 1 to 30 MHz (got 45)'],
    [{ 'Path.txpower': '1kW' }, 'Path.txpower: must be a number from -30 to 60 dB over 1 kW (got "1kW")'],
    [{ 'Path.L_tx.lat': '38,72' }, 'line 4: Path.L_tx.lat: must be a number from -90 to 90'],
    [{ 'Path.ManMadeNoise': '"SUBURB"' }, 'Path.ManMadeNoise: must be one of NOISY, CITY'],
    [{ RptFileFormat: '"RPT_E | RPT_FOO"' }, 'RptFileFormat: there is no "RPT_FOO"'],
    [{ PathName: '"open' }, 'line 2: PathName: the closing quote is missing'],
    [{ 'Path.month': null }, 'job.in: Path.month is missing'],
    [{ lnginc: null }, 'job.in: lnginc is missing'],
    [{ lnginc: 0 }, 'lnginc: must be a number from 0.0001'],
    [{ 'SE.lng': -20 }, 'SE.lng: must not be below NW.lng, -15'],
    [{ 'LL.lat': 10 }, 'SE.lat: must equal LL.lat, 10'],
    [{ 'SE.lat': -90, latinc: 0.001, lnginc: 0.001 }, 'the limit is 200 million'],
  ])('refuses %j', ([changes, message]) => expect(() => read(changes)).toThrow(message));

  test('reports lines that have no effect and of defaults that matter', () => {
    const job = read({ 'Path.Power': 3, 'Path.SSN': null, '  Path.SSN': 120 });
    expect(texts(job)).toMatch(/Path.Power: there is no such key/);
    expect(texts(job)).toMatch(/Path.SSN: an indented line is a comment/);
    expect(texts(job)).toMatch(/Path.SSN is missing, so 99 is taken/);
  });

  test('loses the options from RPT_N0_F2 on only with the quirks, and says so', () => {
    const changes = { RptFileFormat: '"RPT_E | RPT_N0_F2 | RPT_D"' };
    expect(read(changes).options).toEqual(['RPT_E']);
    expect(texts(read(changes))).toMatch(/RPT_N0_F2, RPT_D are lost/);
    expect(read(changes, false).options).toEqual(['RPT_D', 'RPT_N0_F2', 'RPT_E']);
  });

  test('answers any damaged job with a result or an InputError', () => {
    const damage = fc.tuple(fc.nat(SAMPLE_JOB.length), fc.nat(12), fc.string({ maxLength: 8 }));
    const property = fc.property(damage, ([at, cut, insert]) => {
      try {
        const text = SAMPLE_JOB.slice(0, at) + insert + SAMPLE_JOB.slice(at + cut);
        return JSON.stringify(readIturhfpropJob(encodeText(text), 'job.in', true).area).includes('null') === false;
      } catch (error) {
        return isInputError(error);
      }
    });
    fc.assert(property, { seed: 533, numRuns: 300 });
  });
});

describe('hfSettingsFromIturhfprop', () => {
  const open = (changes, files) => hfSettingsFromIturhfprop(encodeText(jobWith(changes)), 'job.in', files);

  test('gives the first month, hour and frequency, with the power in watts', () => {
    const { settings } = open({ ...NO_CORNERS, 'Path.hour': '24,3' });
    expect(settings).toMatchObject({ month: 3, hourUtc: 0, frequencyMHz: 9.5, receiver: { lat: 30, lon: 30 } });
    expect(settings.powerW).toBeCloseTo(2511.9, 1);
    expect(settings.txAntennas.main).toEqual({ kind: 'isotropic', gainDbi: 2.5 });
  });

  test('finds an antenna among the files opened with it, or asks for it', () => {
    const changes = { TXAntFilePath: '"C:\\ant\\Flat.voa"' };
    const bytes = encodeText(`Flat\n2\n3.0\n11\n${'0 '.repeat(91)}`);
    expect(open(changes, [{ name: 'flat.voa', bytes }]).settings.txAntennas.main).toMatchObject({ kind: 'pattern' });
    expect(() => open(changes)).toThrow('line 6: TXAntFilePath: the job needs Flat.voa');
  });
});

describe('readDecileTable', () => {
  const rows = Array.from({ length: 18 * 19 }, (_, row) => {
    const lat = 90 - 5 * (row % 19);
    return `${lat}° ${` ${((row < 9 * 19 ? 0.7 : 1.1) + lat / 1000).toFixed(3)}`.repeat(24)}`;
  });
  const table = (lines) => readDecileTable(encodeText(['TABLE 2', '  00  01  02', ...lines].join('\n')), 'deciles.txt');

  test('orders the rows from the equator', () => {
    expect([0, 18 * 24, 9 * 19 * 24].map((i) => table(rows)[i].toFixed(2))).toEqual(['0.70', '0.79', '1.10']);
  });

  test('refuses a misplaced point, a lost row and a short file', () => {
    expect(() => table(rows.with(3, rows[3].replace('0.775', '7.75')))).toThrow(
      'deciles.txt, line 6: expected 24 factors',
    );
    expect(() => table(rows.toSpliced(1, 1))).toThrow('line 4: expected the row for 85°');
    expect(() => table(rows.slice(0, 40))).toThrow('ends after 40 of 342 rows');
  });
});
