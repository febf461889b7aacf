import fc from 'fast-check';
import { expect, test } from 'vitest';
import { predict } from '../../src/engine/predict/predict';
import { BACKENDS, testCompute } from '../support/compute';
import { readJsonLines } from '../support/reference';
import { errorsBetween, worst } from '../support/statistics';

const cases = readJsonLines('tests/fixtures/ground-wave/lfmf.jsonl');
const column = (records, name) => records.map((record) => record[name]);

test.each(BACKENDS)("the ground wave on the %s is that of NTIA's program", async (backend) => {
  const answers = await predict(cases, await testCompute(backend));
  const expected = column(cases, 'expected');
  for (const name of ['pathLossDb', 'fieldStrengthDbuVm', 'receivedPowerDbm']) {
    expect(worst(errorsBetween(column(answers, name), column(expected, name))), name).toBeLessThan(0.05);
  }
  expect(column(answers, 'method')).toEqual(column(expected, 'method'));
});

test('the twins agree at the corners of the accepted ranges', async () => {
  const input = fc.record({
    frequencyMHz: fc.constantFrom(0.01, 1, 30),
    distanceKm: fc.constantFrom(0.001, 25, 80, 10_000),
    txHeightM: fc.constantFrom(0, 50),
    rxHeightM: fc.constantFrom(0, 50),
    refractivity: fc.constantFrom(250, 400),
    permittivity: fc.constantFrom(1, 15, 1000),
    conductivitySm: fc.constantFrom(1e-9, 0.01, 1e5),
    polarization: fc.constantFrom('vertical', 'horizontal'),
  });
  const requests = fc.sample(input, { seed: 368, numRuns: 1500 }).map((input) => ({ model: 'p368', input }));
  const [cpu, gpu] = await Promise.all(BACKENDS.map(async (backend) => predict(requests, await testCompute(backend))));
  expect(worst(errorsBetween(column(gpu, 'pathLossDb'), column(cpu, 'pathLossDb')))).toBeLessThan(0.05);
});

test('the ground is named or given by both constants, never guessed', async () => {
  const ask = (ground) => ({ model: 'p368', input: { frequencyMHz: 3, distanceKm: 50, ...ground } });
  const grounds = [{ ground: 'sea' }, { permittivity: 70, conductivitySm: 5 }, {}, { permittivity: 70 }];
  const [named, given, ...refused] = await predict(
    [...grounds, { ground: 'sea', conductivitySm: 1 }].map(ask),
    await testCompute('cpu'),
  );
  expect(named).toEqual(given);
  for (const { error } of refused) expect(error).toMatch(/give either ground .* or both/);
});
