import { expect, it } from 'vitest';
import { differingLines, fixture, listingRows, runListing } from '../../../support/voacap';

it.each(['circuit', 'methods'])("gives voacapl's listing of %s.dat line for line", async (name) => {
  expect(differingLines(await runListing(fixture(`${name}.dat`)), fixture(`${name}.out`))).toEqual([]);
});

it('tells two listings apart', () => {
  const listing = fixture('circuit.out');
  expect(differingLines(listing.replace(/^( {6}).{5}(.{56}SNR {3})$/m, '$1  999$2'), listing)).toHaveLength(1);
});

it('leaves a gap for an empty frequency, and the others as they were', async () => {
  const { SNR } = listingRows(await runListing(fixture('circuit.dat').replace(/( 5.36) 7.25/g, '$1     ')));
  expect(SNR).toEqual(listingRows(fixture('circuit.out')).SNR.map((entry, i) => (i % 12 === 2 ? '-' : entry)));
});

it('uses the URSI maps of the month for a month.day', async () => {
  const listing = await runListing(fixture('circuit.dat').replace('URSI', 'CCIR').replace('2026 1.00', '2026 1.15'));
  expect(listing).toMatch(/URSI Coefficients.*\n\n {2}Jan,15 2026/);
  expect(listingRows(listing)).toEqual(listingRows(fixture('circuit.out')));
});

it('has no results at a MUF above the 30 MHz of the antenna tables', async () => {
  const deck = fixture('circuit.dat').replace('METHOD', 'FPROB      1.00 1.00 1.50 0.00\nMETHOD');
  const { FREQ, MODE, SNR } = listingRows(await runListing(deck));
  expect(Number(FREQ[0])).toBeGreaterThan(30);
  expect([MODE[0], SNR[0]]).toEqual(['0NA', '-999']);
});

it('refuses a deck of more hours than a listing holds, before any is computed', async () => {
  const deck = fixture('circuit.dat').replace('   18    6   12', '    1   24    1');
  await expect(runListing(deck.replace('EXECUTE\n', 'EXECUTE\n'.repeat(2100)))).rejects.toThrow(
    /line 2098.*100000 hours/,
  );
});
