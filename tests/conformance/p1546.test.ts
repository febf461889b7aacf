import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COLD_SEA, curveIndex } from '../../src/propagation/terrestrial/p1546/curves';
import { loadCurves } from '../../src/propagation/terrestrial/p1546/table';
import { predictByCli } from '../support/cli';
import { BACKENDS } from '../support/compute';
import { expectConformance, referencePath } from '../support/reference';
import { readValidationCases } from '../support/study-group-3';

const SURROUNDINGS = { Sea: 'sea', Rural: 'rural', Suburban: 'suburban', Urban: 'urban', 'Dense Urban': 'denseUrban' };

/** The clutter at the two ends is as each case's log states it. The ITU's cases count coastal land as sea. */
const cases = readValidationCases(referencePath('public/p1546/validation_profiles')).map(({ name, input, posts }) => {
  const log = readFileSync(referencePath(`public/p1546/validation_results/${name}_log.csv`), 'latin1').split(/\r?\n/);
  const logged = (label) => log.find((line) => line.startsWith(label)).split(',')[3];
  const ends = {
    surroundings: SURROUNDINGS[logged('Rx clutter type')],
    txClutterHeightM: Number(logged('Tx clutter height')),
    // Zero would ask for the standard height.
    rxClutterHeightM: Math.max(Number(logged('Rx clutter height')), 1e-6),
  };
  const zones = posts.map((post) => (post[4] === 1 || post[4] === 3 ? 1 : 4));
  return { model: 'p1546', input: { ...input, ...ends, zones }, lossDb: Number(logged('Resulting basic')) };
});

test.for(BACKENDS)('P.1546 with the curve table gives the ITU’s 52 cases on the %s', async (backend, context) => {
  const answers = await predictByCli(cases, backend, [
    '--set',
    `curveTable=${referencePath('public/p1546/curves.csv')}`,
  ]);
  const differences = answers.map((answer, i) => answer.pathLossDb - cases[i].lossDb);
  expect(differences).toHaveLength(52);
  expectConformance(context, {
    model: 'p1546',
    backend,
    quantity: 'ITU validation, table',
    differences,
    tolerance: 0.1,
  });
});

test.for(BACKENDS)(
  'without the table it gives the land cases and refuses the rest on the %s',
  async (backend, context) => {
    const answers = await predictByCli(cases, backend);
    const differences = [];
    for (const [i, { input, lossDb }] of cases.entries()) {
      if (input.zones.includes(1)) expect(answers[i].error).toMatch(/curveTable.*sea/);
      else differences.push(answers[i].pathLossDb - lossDb);
    }
    expectConformance(context, {
      model: 'p1546',
      backend,
      quantity: 'ITU land cases, formulas',
      differences,
      tolerance: 1.5,
    });
  },
);

test('the land formulas follow every tabulated land value', async (context) => {
  const curves = loadCurves(readFileSync(referencePath('public/p1546/curves.csv'), 'utf8'));
  const land = curves.slice(0, curveIndex(COLD_SEA, 0, 0, 0));
  const differences = Array.from(land, (fieldDb, i) => loadCurves('')[i] - fieldDb);
  expectConformance(context, {
    model: 'p1546',
    backend: 'cpu',
    quantity: 'land formulas',
    differences,
    tolerance: 1.5,
  });
});
