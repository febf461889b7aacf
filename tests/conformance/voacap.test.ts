import { beforeAll, describe, expect, it } from 'vitest';
import { predictSetsByCli } from '../support/cli';
import { BACKENDS } from '../support/compute';
import { expectConformance, readJsonLines, referencePath } from '../support/reference';

const CLASS_EDGES_KM = [0, 300, 2000, 4000, 7000, 10_000, 40_100];
const VARIANTS = ['absorption-I', 'absorption-A', 'absorption-a', 'ursi', 'sporadic-e'];
/** Beyond the targets: every other row of the listing, to its printed step or finer. */
const OTHER_ROWS = {
  fotMHz: [0.05, 'MHz'],
  elevationDeg: [0.1, '°'],
  delayMs: [0.1, 'ms'],
  virtualHeightKm: [1, 'km'],
  mufDay: [0.01, ''],
  fieldStrengthDbuVm: [0.1, 'dB'],
  noiseDbw: [0.1, 'dB'],
  requiredPowerGainDb: [0.1, 'dB'],
  reliability: [0.01, ''],
  multipathProbability: [0.01, ''],
  serviceProbability: [0.01, ''],
  signalLowerDecileDb: [0.1, 'dB'],
  signalUpperDecileDb: [0.1, 'dB'],
};

const CASES = {
  circuits: readJsonLines(referencePath('reference/hf/voacap.jsonl')),
  variants: readJsonLines(referencePath('reference/hf/voacap-variants.jsonl')),
};

const fieldDifferences = (cases, field) => cases.map(({ answer, expected }) => answer[field] - expected[field]);

function checkMuf(test, model, backend, cases) {
  const differences = cases.map(({ answer, expected }) => 100 * (answer.mufMHz / expected.mufMHz - 1));
  expectConformance(test, { model, backend, quantity: 'MUF', unit: '%', differences, tolerance: 1, share: 0.99 });
}

function checkSnr(test, model, backend, quantity, cases) {
  const open = cases.filter(({ expected }) => expected.snrDbHz > 0);
  expectConformance(test, {
    model,
    backend,
    quantity,
    differences: fieldDifferences(open, 'snrDbHz'),
    tolerance: 1,
    share: 0.95,
  });
}

describe.each(BACKENDS)('VOACAP against voacapl on the %s', (backend) => {
  let answers = {};
  beforeAll(async () => {
    answers = await predictSetsByCli(CASES, backend);
  });
  const withAnswers = (name) => CASES[name].map((item, i) => ({ ...item, answer: answers[name][i] }));

  it('gives the MUF, the SNR in every class of distance, and the other rows', (test) => {
    const cases = withAnswers('circuits');
    checkMuf(test, 'VOACAP', backend, cases);
    for (const [i, toKm] of CLASS_EDGES_KM.slice(1).entries()) {
      const fromKm = CLASS_EDGES_KM[i];
      const inClass = cases.filter(({ expected }) => expected.distanceKm >= fromKm && expected.distanceKm < toKm);
      checkSnr(test, 'VOACAP', backend, `SNR, ${fromKm} to ${toKm} km`, inClass);
    }
    for (const [quantity, [tolerance, unit]] of Object.entries(OTHER_ROWS)) {
      const differences = fieldDifferences(cases, quantity);
      expectConformance(test, { model: 'VOACAP', backend, quantity, unit, differences, tolerance, share: 0.99 });
    }
    const sameMode = cases.filter(({ answer, expected }) => answer.mode === expected.mode);
    expect(sameMode.length / cases.length).toBeGreaterThan(0.99);
  });

  it('gives the variants', (test) => {
    const cases = withAnswers('variants');
    for (const name of VARIANTS) {
      const own = cases.filter(({ variant }) => variant === name);
      checkMuf(test, `VOACAP ${name}`, backend, own);
      checkSnr(test, `VOACAP ${name}`, backend, 'SNR', own);
    }
  });
});
