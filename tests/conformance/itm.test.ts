import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { predictByCli } from '../support/cli';
import { BACKENDS } from '../support/compute';
import { expectConformance, readJsonLines, referencePath } from '../support/reference';

const nearestDifference = (actual, { pathLossDb, tieAlternativesDb = [] }) =>
  Math.min(...[pathLossDb, ...tieAlternativesDb].map((expected) => Math.abs(actual - expected)));

test.for(BACKENDS)('ITM gives NTIA’s losses, modes and warnings on the %s', async (backend, context) => {
  const cases = readJsonLines(referencePath('reference/terrestrial/itm.jsonl'));
  const answers = await predictByCli(cases, backend);
  const differences = answers.map((answer, i) => nearestDifference(answer.pathLossDb, cases[i].expected));
  expectConformance(context, {
    model: 'itm',
    backend,
    quantity: 'path loss',
    differences,
    tolerance: 0.1,
    share: 0.99,
  });
  // A trace describes one side of a tie only.
  const untied = [...cases.keys()].filter((i) => !cases[i].expected.tieAlternativesDb);
  expect(untied.map((i) => answers[i].mode)).toEqual(untied.map((i) => cases[i].expected.mode));
  expect(untied.map((i) => answers[i].warnings)).toEqual(untied.map((i) => cases[i].trace.warnings));
});

test.for(BACKENDS)('ITM gives NTIA’s published point-to-point examples on the %s', async (backend, context) => {
  const cases = readJsonLines(referencePath('public/itm/ntia-p2p.jsonl'));
  const answers = await predictByCli(cases, backend);
  const differences = answers.map((answer, i) => answer.pathLossDb - cases[i].expected.publishedDb);
  expectConformance(context, { model: 'itm', backend, quantity: 'published paths', differences, tolerance: 0.1 });
});

test.for(BACKENDS)('ITM gives NTIA’s published area examples on the %s', async (backend, context) => {
  const [, ...lines] = readFileSync(referencePath('public/itm/ntia-area.csv'), 'utf8').trim().split('\n');
  const rows = lines.map((line) => line.split(',').map(Number));
  const sitings = ['random', 'careful', 'veryCareful'];
  const requests = rows.map((row) => {
    const [txHeightM, rxHeightM, deltaHM, variabilityMode, distanceKm, tx, rx, permittivity, conductivitySm] = row;
    const [refractivity, frequencyMHz, vertical, climate, timePct, locationPct, situationPct] = row.slice(9);
    const path = { txHeightM, rxHeightM, deltaHM, distanceKm, txSiting: sitings[tx], rxSiting: sitings[rx] };
    const radio = { frequencyMHz, polarization: vertical ? 'vertical' : 'horizontal', permittivity, conductivitySm };
    const statistics = { refractivity, climate, variabilityMode, timePct, locationPct, situationPct };
    return { model: 'itm-area', input: { ...path, ...radio, ...statistics } };
  });
  const answers = await predictByCli(requests, backend);
  const differences = answers.map((answer, i) => answer.pathLossDb - rows[i].at(-1));
  expectConformance(context, { model: 'itm-area', backend, quantity: 'published paths', differences, tolerance: 0.1 });
});
