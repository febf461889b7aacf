import { describe, expect, it } from 'vitest';
import { predictByCli } from '../support/cli';
import { BACKENDS } from '../support/compute';
import { addRow, expectConformance, readJsonLines, referencePath } from '../support/reference';

const CLASSES_KM = [
  [0, 40_100],
  [0, 2000],
  [2000, 4000],
  [4000, 7000],
  [7000, 10_000],
  [10_000, 40_100],
];
/** The databank lists only hours when there was a signal to measure, so weaker predictions are also shown raised to this. */
const FLOOR_DBUVM = -30;

/** Each measured hour of CCIR's databank D1, with voacapl's predictions of it. */
function measurements() {
  const voacapl = readJsonLines(referencePath('reference/hf/voacap-d1.jsonl'));
  return readJsonLines(referencePath('public/d1/d1.jsonl')).flatMap(({ input, distanceKm, measuredDbuVm }, line) =>
    measuredDbuVm.flatMap((measured, hourUtc) => {
      const inputs = { p533: { ...input, hourUtc }, voacap: { ...voacapl[line].input, hourUtc } };
      const reference = (variant) => voacapl[line].fieldStrengthDbuVm[variant][hourUtc];
      return measured === null ? [] : [{ distanceKm, measured, inputs, reference }];
    }),
  );
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const rms = (values) => Math.sqrt(mean(values.map((value) => value * value)));

/** Adds a row for each class of distance, and gives the predictions and their rms error. */
async function score(test, name, model, options, backend, target = '') {
  const cases = measurements();
  expect(cases).toHaveLength(16_268);
  const answers = await predictByCli(
    cases.map(({ inputs }) => ({ model, input: { ...inputs[model], ...options } })),
    backend,
  );
  const fields = answers.map(({ fieldStrengthDbuVm }) => fieldStrengthDbuVm ?? Number.NaN);
  const errorsIn = ([fromKm, toKm], floor = Number.NEGATIVE_INFINITY) =>
    cases.flatMap(({ distanceKm, measured }, i) =>
      distanceKm >= fromKm && distanceKm < toKm ? [Math.max(fields[i], floor) - measured] : [],
    );
  const row = (quantity, errors, goal = '') => {
    const result = `mean ${mean(errors).toFixed(2)}, rms ${rms(errors).toFixed(2)} dB`;
    addRow(test, { model: name, backend, quantity, cases: errors.length, median: '', worst: '', target: goal, result });
  };
  const all = errorsIn(CLASSES_KM[0]);
  row('D1, all', all, target);
  if (backend === 'cpu') {
    for (const range of CLASSES_KM.slice(1)) row(`D1, ${range.join(' to ')} km`, errorsIn(range));
    row(`D1, all, raised to ${FLOOR_DBUVM}`, errorsIn(CLASSES_KM[0], FLOOR_DBUVM));
  }
  return { cases, fields, rmsDb: rms(all) };
}

async function checkVoacap(test, absorption, backend) {
  const model = `VOACAP ${absorption}`;
  const { cases, fields } = await score(test, model, 'voacap', { absorption }, backend);
  // Up to 2000 km variant a carries a control point over from a deck's hour before, and the reference ran whole days.
  const fromKm = absorption === 'a' ? 2010 : 0;
  const differences = cases.flatMap(({ reference, distanceKm }, i) =>
    distanceKm < fromKm ? [] : [fields[i] - reference(absorption)],
  );
  expectConformance(test, { model, backend, quantity: "voacapl's D1 fields", differences, tolerance: 1, share: 0.99 });
}

describe.each(BACKENDS)('against the measurements of D1 on the %s', (backend) => {
  it('P.533 is within 9.3 dB rms', async (test) => {
    expect((await score(test, 'P.533', 'p533', {}, backend, 'rms at most 9.3 dB')).rmsDb).toBeLessThanOrEqual(9.3);
  });

  it("VOACAP's field strengths match voacapl's", (test) => checkVoacap(test, 'W', backend));
});

it("P.533 with the quirks has the rms error of the ITU's program", async (test) => {
  const { rmsDb } = await score(test, 'P.533 quirks', 'p533', { referenceQuirks: true }, 'cpu', 'rms 9.59 dB');
  expect(rmsDb).toBeCloseTo(9.59, 1);
});

it("VOACAP's variant a matches voacapl's field strengths", (test) => checkVoacap(test, 'a', 'cpu'));
