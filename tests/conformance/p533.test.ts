import { beforeAll, describe, expect, test } from 'vitest';
import { predictSetsByCli } from '../support/cli';
import { BACKENDS } from '../support/compute';
import { expectConformance, readJsonLines, referencePath } from '../support/reference';

/** Weaker fields mean nothing physically, and hang on steps of the model. */
const MIN_FIELD_DBUVM = -40;

const CIRCUIT_FILES = ['p533', 'p533-quirks', 'p533-digital-quirks'];
const NOISE_FILES = ['p372', 'p372-quirks'];
const CASES = Object.fromEntries(
  [...CIRCUIT_FILES, ...NOISE_FILES].map((file) => [file, readJsonLines(referencePath(`reference/hf/${file}.jsonl`))]),
);

const answers = {};

beforeAll(async () => {
  for (const backend of BACKENDS) answers[backend] = await predictSetsByCli(CASES, backend);
});

function withAnswers(file, backend) {
  expect(answers[backend][file].filter((answer) => answer.error)).toEqual([]);
  return CASES[file].map(({ expected }, i) => ({ expected, actual: answers[backend][file][i] }));
}

/** Null must meet null. */
const fieldDifferences = (pairs, field) =>
  pairs.map(({ actual, expected }) =>
    actual[field] === null && expected[field] === null
      ? 0
      : (actual[field] ?? Number.NaN) - (expected[field] ?? Number.NaN),
  );
const percentDifferences = (pairs, field) =>
  pairs.map(({ actual, expected }) => 100 * (actual[field] / expected[field] - 1));
const openCircuits = (pairs) => pairs.filter(({ expected }) => expected.fieldStrengthDbuVm > MIN_FIELD_DBUVM);

describe.each(BACKENDS)('on the %s', (backend) => {
  test.for(CIRCUIT_FILES)('the circuits of %s.jsonl match the ITU’s program', (model, context) => {
    const pairs = withAnswers(model, backend);
    const open = openCircuits(pairs);
    const row = (quantity, differences, tolerance, share, unit) =>
      expectConformance(context, { model, backend, quantity, differences, tolerance, share, unit });
    row('basic MUF', percentDifferences(pairs, 'basicMufMHz'), 0.5, 0.99, '%');
    row('operational MUF', percentDifferences(pairs, 'operationalMufMHz'), 0.5, 0.99, '%');
    // The bundled deciles are the coarser table that the reference's was interpolated from.
    row(
      'MUF deciles',
      [...percentDifferences(pairs, 'muf90MHz'), ...percentDifferences(pairs, 'muf10MHz')],
      2,
      0.97,
      '%',
    );
    row('field strength', fieldDifferences(open, 'fieldStrengthDbuVm'), 0.5, 0.98);
    row('SNR', fieldDifferences(open, 'snrDb'), 0.5, 0.98);
    row('noise', fieldDifferences(pairs, 'noiseDb'), 0.1, 1);
    row('reliability', fieldDifferences(open, 'reliabilityPct'), 1, 0.98, 'points');
    row('elevation', fieldDifferences(open, 'elevationDeg'), 0.1, 0.98, '°');
    const sameMode = open.filter(({ actual, expected }) => actual.dominantMode === expected.dominantMode);
    expect(sameMode.length / open.length).toBeGreaterThanOrEqual(0.98);
    if (!model.includes('digital')) return;
    row('SIR', fieldDifferences(open, 'sirDb'), 0.5, 0.98);
    const measures = ['multimode', 'overall', 'snr', 'timeSpread', 'frequencySpread'].map(
      (name) => `${name}ReliabilityPct`,
    );
    const differences = [...measures, 'overallReliabilityScatterPct'].flatMap((field) => fieldDifferences(open, field));
    row('digital reliabilities', differences, 1, 0.98, 'points');
  });

  test.for(NOISE_FILES)('the noise of %s.jsonl matches the ITU’s program', (model, context) => {
    const pairs = withAnswers(model, backend);
    const differences = Object.keys(pairs[0].expected).flatMap((field) => fieldDifferences(pairs, field));
    expectConformance(context, {
      model,
      backend,
      quantity: 'noise, its parts and deciles',
      differences,
      tolerance: 0.1,
    });
  });
});
