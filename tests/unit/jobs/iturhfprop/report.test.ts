import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText, encodeText } from '../../../../src/core/text';
import { predict } from '../../../../src/engine/predict/predict';
import { readIturhfpropJob } from '../../../../src/formats/iturhfprop/job';
import { ReportRowWriter } from '../../../../src/formats/iturhfprop/row-writer';
import { runIturhfpropJob } from '../../../../src/jobs/iturhfprop/run';
import { testCompute } from '../../../support/compute';
import { compareReports, jobWith, readCsv } from '../../../support/iturhfprop';

const fixture = (name) => readFileSync(`tests/fixtures/iturhfprop/${name}`, 'utf8');

async function report(changes, layout, quirks = true) {
  const job = readIturhfpropJob(encodeText(jobWith(changes)), 'job.in', quirks);
  return text(runIturhfpropJob(job, layout, await testCompute('cpu'), {}));
}

test('every column has the value of the ITU’s program', async () => {
  const [actual, expected] = [await report({}, 'csv'), fixture('area.csv')].map(readCsv);
  expect(actual.map(Object.keys)).toEqual(expected.map(Object.keys));
  for (const [i, row] of expected.entries()) {
    for (const [name, value] of Object.entries(row)) {
      // These follow the decile table, of which ours is coarser.
      const tolerance = /MUF[19]0|Fprob/.test(name) ? 0.02 + 0.05 * value : 0.06;
      if (typeof value === 'string') expect(actual[i][name]).toBe(value);
      else expect.soft(Math.abs(actual[i][name] - value), `${name}, row ${i}`).toBeLessThan(tolerance);
    }
  }
});

test('the report and the table have the ITU’s layout', async () => {
  const whole = await report({}, 'report');
  expect(compareReports(whole, fixture('area.out')).mismatches).toEqual([]);
  const table = await report({}, 'table');
  expect(table.trim().split('\n')).toHaveLength(40);
  expect(whole).toContain(`*\n\n${table}\n*`);
});

test('the dump of a short and of a long path has the ITU’s layout', async () => {
  const changes = { 'Path.month': 3, 'Path.hour': 7, 'Path.frequency': 14.2, 'NW.lng': 30, lnginc: 135 };
  const dump = await report({ ...changes, RptFileFormat: '"RPT_DUMPPATH"' }, 'report');
  const { mismatches, deviations } = compareReports(dump, fixture('dump.out'));
  expect(mismatches).toEqual([]);
  expect(
    deviations.filter(
      ({ deviation, line }) => !(Math.abs(deviation) < 0.02) && !/[19]0% |Fprob|er decile = /.test(line),
    ),
  ).toEqual([]);
});

test('a corrected job of many slices keeps its order, and gives what predict gives', async () => {
  const area = {
    'SE.lat': -60,
    latinc: 4,
    lnginc: 2,
    'Path.month': 8,
    'Path.Modulation': '"ANALOG"',
    TXGOS: 0,
    RXGOS: 0,
  };
  const rows = readCsv(await report({ ...area, RptFileFormat: '"RPT_RXLOCATION | RPT_SNR"' }, 'csv', false));
  const keys = rows.map(
    ({ hour, frequency, rxlat, rxlng }) => ((hour * 1000 + 10 * frequency) * 1000 + rxlat) * 1000 + rxlng,
  );
  expect(new Set(keys).size).toBe(2 * 2 * 25 * 91);
  expect(keys).toEqual(keys.toSorted((a, b) => a - b));
  const some = rows.filter((_, i) => i % 499 === 0);
  const common = { txLat: 38.72, txLon: -9.14, month: 8, ssn: 85, txPowerDbKw: 4 };
  const requests = some.map(({ hour, frequency, rxlat, rxlng }) => ({
    model: 'p533',
    input: { ...common, hourUtc: hour % 24, frequencyMHz: frequency, rxLat: rxlat, rxLon: rxlng },
  }));
  const answers = await predict(requests, await testCompute('cpu'));
  for (const [i, { SNR }] of some.entries()) expect(Math.abs(SNR - answers[i].snrDb)).toBeLessThan(0.006);
});

test('a corrected job takes a negative noise figure as the whole noise', async () => {
  const changes = { 'Path.ManMadeNoise': -40, 'Path.Modulation': '"ANALOG"' };
  for (const { PR, SNR, FamT } of readCsv(await report(changes, 'csv', false))) {
    expect(FamT).toBe(40);
    expect(SNR).toBeCloseTo(PR - (40 - 204 + 10 * Math.log10(3000)), 1);
  }
});

test('numbers are written as toFixed writes them', () => {
  const property = fc.property(fc.integer({ min: -2e8, max: 2e8 }), fc.nat(4), fc.boolean(), (whole, shift, isCsv) => {
    const value = Math.trunc(whole / 100 ** shift) / 1000 + 0.00001;
    const writer = new ReportRowWriter(1, 1, isCsv);
    writer.field({ width: 7, decimals: 2 }, value);
    const plain = value.toFixed(2);
    expect(decodeText(writer.take())).toBe(`,${isCsv ? plain : (value < 0 ? plain : ` ${plain}`).padStart(7)}`);
  });
  fc.assert(property, { seed: 372, numRuns: 500 });
});
