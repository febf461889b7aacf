import { test } from 'vitest';
import { predictByCli } from '../support/cli';
import { BACKENDS } from '../support/compute';
import { expectConformance, readJsonLines, referencePath } from '../support/reference';

const cases = readJsonLines(referencePath('reference/terrestrial/p1812.jsonl'));
const isBareInland = ({ input }) =>
  input.zones.every((zone) => zone === 4) && input.clutterHeightsM.every((height) => height === 0);

test.for(BACKENDS)('delta-Bullington gives the Ld50 of P.1812 on the %s', async (backend, context) => {
  for (const [quantity, chosen] of [
    ['Ld50, bare inland', cases.filter(isBareInland)],
    ['Ld50, clutter or sea', cases.filter((item) => !isBareInland(item))],
  ]) {
    const requests = chosen.map(({ input }) => ({
      model: 'delta-bullington',
      input: { ...input, kFactor: 157 / (157 - input.deltaN) },
    }));
    const answers = await predictByCli(requests, backend);
    const differences = answers.map((answer, i) => answer.diffractionLossDb - chosen[i].trace.Ld50);
    expectConformance(context, { model: 'delta-bullington', backend, quantity, differences, tolerance: 0.05 });
  }
});
