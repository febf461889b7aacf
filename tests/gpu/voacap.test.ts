import { expect, it } from 'vitest';
import { decodeText } from '../../src/core/text';
import { findAreaRun } from '../../src/formats/voacap/prepared-run';
import { runAreaTable } from '../../src/jobs/voacap/area';
import { runCircuitListing } from '../../src/jobs/voacap/circuits';
import { testCompute } from '../support/compute';
import { edgeCaseCircuits } from '../support/p533';
import {
  areaColumns,
  differingLines,
  expectLikeVoacapl,
  fixture,
  matchesAsPrinted,
  openDeck,
  predictVoacap,
  SAMPLE,
} from '../support/voacap';

it("gives voacapl's results in every variant", async () => {
  expectLikeVoacapl(
    await predictVoacap(
      SAMPLE.map(({ input }) => input),
      'gpu',
    ),
  );
});

it.each(['circuit', 'methods'])("gives voacapl's listing of %s.dat", async (name) => {
  const { deck, jobs } = openDeck(fixture(`${name}.dat`));
  const listing = await runCircuitListing(deck, jobs, await testCompute('gpu'), {});
  expect(differingLines(listing, fixture(`${name}.out`))).toEqual([]);
});

it("gives voacapl's area, with a beam read on each bearing", async () => {
  const job = findAreaRun(openDeck(fixture('area.da1')).jobs, []);
  const { SNR } = areaColumns(decodeText(await runAreaTable(job, await testCompute('gpu'), {})));
  expect(areaColumns(fixture('area.vg1')).SNR.filter((entry, i) => !matchesAsPrinted(SNR[i], entry))).toEqual([]);
});

it('agrees with the CPU at poles, antipodes and zero distance', async () => {
  const inputs = edgeCaseCircuits().map(({ input }) => input);
  const [cpu, gpu] = [await predictVoacap(inputs), await predictVoacap(inputs, 'gpu')];
  for (const [i, input] of inputs.entries()) {
    expect.soft(Math.abs(gpu[i].snrDbHz - cpu[i].snrDbHz), JSON.stringify(input)).toBeLessThan(1);
  }
});
