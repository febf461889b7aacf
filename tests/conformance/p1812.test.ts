import { expect, test } from 'vitest';
import { predictByCli } from '../support/cli';
import { BACKENDS } from '../support/compute';
import { expectConformance, readJsonLines, referencePath } from '../support/reference';
import { readValidationCases } from '../support/study-group-3';

const TARGETS = { cpu: { tolerance: 0.01 }, gpu: { tolerance: 0.1, share: 0.99 } };

function ituCases() {
  return readValidationCases(referencePath('public/p1812/validation_profiles')).map((item) => {
    const { input, posts, field } = item;
    const ends = { txLat: field('Tx LAT'), txLon: field('Tx LON'), rxLat: field('Rx LAT'), rxLon: field('Rx LON') };
    const air = { deltaN: field('Average annual values dN'), n0: field('Average annual sea-level') };
    const along = { clutterHeightsM: posts.map((post) => post[3]), zones: posts.map((post) => post[4]) };
    const coasts = { txCoastDistanceKm: 500, rxCoastDistanceKm: 500 };
    return { ...item, model: 'p1812', input: { ...input, ...ends, ...air, ...along, ...coasts } };
  });
}

test.for(BACKENDS)('P.1812 gives the reference losses and the ITU’s 63 fields on the %s', async (backend, context) => {
  const vectors = readJsonLines(referencePath('reference/terrestrial/p1812.jsonl'));
  const cases = ituCases();
  const answers = await predictByCli([...vectors, ...cases], backend);
  const row = { model: 'p1812', backend, ...TARGETS[backend] };
  const lossErrors = vectors.map(({ expected }, i) => answers[i].pathLossDb - expected.pathLossDb);
  expectConformance(context, { ...row, quantity: 'path loss', differences: lossErrors });
  const fieldErrors = cases.map((item, i) => answers[vectors.length + i].fieldStrengthDbuVm - item.fieldFor1KwDb);
  expectConformance(context, { ...row, quantity: 'ITU validation', differences: fieldErrors });
  expect(cases).toHaveLength(63);
  expect(vectors.map((_, i) => answers[i].mode === 'line-of-sight')).toEqual(vectors.map((v) => v.trace.lineOfSight));
});
