import { describe, expect, test } from 'vitest';
import { predictByCli } from '../support/cli';
import { BACKENDS } from '../support/compute';
import { awkwardCircuits } from '../support/p533';
import { conforms, readJsonLines, referencePath } from '../support/reference';

/** Weaker fields mean nothing physically, and hang on steps of the model. */
const MIN_FIELD_DBUVM = -40;

async function solved(file, backend) {
  const cases = readJsonLines(referencePath(`reference/hf/${file}.jsonl`));
  const answers = await predictByCli(cases, backend);
  expect(answers.filter((answer) => answer.error)).toEqual([]);
  return cases.map(({ expected }, i) => ({ expected, actual: answers[i] }));
}

/** Null must meet null. */
const gaps = (pairs, field) =>
  pairs.map(({ actual, expected }) =>
    actual[field] === null && expected[field] === null
      ? 0
      : (actual[field] ?? Number.NaN) - (expected[field] ?? Number.NaN),
  );
const gapsPct = (pairs, field) => pairs.map(({ actual, expected }) => 100 * (actual[field] / expected[field] - 1));
const audible = (pairs) => pairs.filter(({ expected }) => expected.fieldStrengthDbuVm > MIN_FIELD_DBUVM);

describe.each(BACKENDS)('on the %s', (backend) => {
  test.for(['p533', 'p533-quirks', 'p533-digital-quirks'])('%s', async (model, context) => {
    const pairs = await solved(model, backend);
    const heard = audible(pairs);
    const row = (quantity, differences, tolerance, share, unit) =>
      conforms(context, { model, backend, quantity, differences, tolerance, share, unit });
    row('basic MUF', gapsPct(pairs, 'basicMufMHz'), 0.5, 0.99, '%');
    row('operational MUF', gapsPct(pairs, 'operationalMufMHz'), 0.5, 0.99, '%');
    // The bundled deciles are the coarser table that the reference's was interpolated from.
    row('MUF deciles', [...gapsPct(pairs, 'muf90MHz'), ...gapsPct(pairs, 'muf10MHz')], 2, 0.97, '%');
    row('field strength', gaps(heard, 'fieldStrengthDbuVm'), 0.5, 0.98);
    row('SNR', gaps(heard, 'snrDb'), 0.5, 0.98);
    row('noise', gaps(pairs, 'noiseDb'), 0.1, 1);
    row('reliability', gaps(heard, 'reliabilityPct'), 1, 0.98, 'points');
    row('elevation', gaps(heard, 'elevationDeg'), 0.1, 0.98, '°');
    const sameMode = heard.filter(({ actual, expected }) => actual.dominantMode === expected.dominantMode);
    expect(sameMode.length / heard.length).toBeGreaterThanOrEqual(0.98);
    if (!model.includes('digital')) return;
    row('SIR', gaps(heard, 'sirDb'), 0.5, 0.98);
    const measures = ['multimode', 'overall', 'snr', 'timeSpread', 'frequencySpread'].map(
      (name) => `${name}ReliabilityPct`,
    );
    const differences = [...measures, 'overallReliabilityScatterPct'].flatMap((field) => gaps(heard, field));
    row('digital reliabilities', differences, 1, 0.98, 'points');
  });

  test.for(['p372', 'p372-quirks'])('%s', async (model, context) => {
    const pairs = await solved(model, backend);
    const differences = Object.keys(pairs[0].expected).flatMap((field) => gaps(pairs, field));
    conforms(context, { model, backend, quantity: 'noise, its parts and deciles', differences, tolerance: 0.1 });
  });
});

test('poles, antipodes, zero distance and 180° give the same answers on both back ends', async () => {
  const requests = awkwardCircuits();
  const [cpu, gpu] = await Promise.all(BACKENDS.map((backend) => predictByCli(requests, backend)));
  expect(gpu.filter((answer) => answer.error)).toEqual([]);
  for (const [i, { input }] of requests.entries()) {
    expect.soft(gpu[i].distanceKm, JSON.stringify(input)).toBeCloseTo(cpu[i].distanceKm, 1);
    expect.soft(Math.abs(gpu[i].basicMufMHz / cpu[i].basicMufMHz - 1), JSON.stringify(input)).toBeLessThan(0.005);
  }
});
