import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { farfield, scratchFolder } from '../support/cli';
import { BACKENDS } from '../support/compute';
import { expectConformance, referencePath } from '../support/reference';
import { areaColumns, listingRows, matchesAsPrinted } from '../support/voacap';

const DECKS = [
  ...['directional', 'lmt-months', 'long-path', 'wrap-time'].map((name) => `reference/hf/voacap-decks/${name}`),
  ...['test01', 'voacapg', 'voacapx'].map((name) => `public/voacap/decks/${name}`),
];

async function run(input, outputName, backend) {
  const output = join(scratchFolder(), outputName);
  const args = ['voacap', '--backend', backend, referencePath('public/voacap'), referencePath(input), output];
  const { code, stderr } = await farfield(args);
  expect(code, stderr).toBe(0);
  return readFileSync(output, 'utf8');
}

/** Takes pairs of our entries and voacapl's, by row or column. */
function check(test, model, backend, pairs) {
  const entries = (name) =>
    pairs.flatMap(([ours, theirs]) => (theirs[name] ?? []).map((entry, i) => [ours[name][i], entry]));
  const differences = entries('SNR')
    .filter(([, entry]) => Number(entry) > 0)
    .map(([ours, entry]) => ours - entry);
  expectConformance(test, { model, backend, quantity: 'SNR', differences, tolerance: 1, share: 0.95 });
  // voacapl's ANGLER is left over from earlier points of the area.
  const names = new Set(pairs.flatMap(([, theirs]) => Object.keys(theirs)).filter((name) => name !== 'ANGLER'));
  const misses = [...names].flatMap(entries).map(([ours, entry]) => (matchesAsPrinted(ours, entry) ? 0 : 2));
  expectConformance(test, {
    model,
    backend,
    quantity: 'every entry',
    unit: 'in the last digit',
    differences: misses,
    tolerance: 1,
    share: 0.99,
  });
}

describe.each(BACKENDS)('farfield voacap against voacapl on the %s', (backend) => {
  // One deck is enough to show that the GPU's results reach the listing, and each costs a shader compilation.
  const decks = backend === 'gpu' ? DECKS.slice(0, 1) : DECKS;

  it('gives the listings', async (test) => {
    const pairs = [];
    for (const deck of decks) {
      const ours = await run(`${deck}.dat`, 'listing.out', backend);
      const theirs = readFileSync(referencePath(`${deck}.out`), 'latin1');
      expect(ours.split('\n').length, deck).toBe(theirs.split('\n').length);
      const pair = [listingRows(ours), listingRows(theirs)];
      const open = pair[1].SNR.flatMap((entry, i) => (entry > 0 ? [Math.abs(pair[0].SNR[i] - entry) <= 1] : []));
      expect(open.filter(Boolean).length / open.length, deck).toBeGreaterThanOrEqual(0.95);
      pairs.push(pair);
    }
    check(test, 'VOACAP listings', backend, pairs);
  });

  it('gives the area', async (test) => {
    const theirs = areaColumns(readFileSync(referencePath('public/voacap/area/small.vg1'), 'latin1'));
    const pairs = [];
    for (const input of backend === 'gpu' ? ['small.da1'] : ['small.da1', 'small.voa']) {
      pairs.push([areaColumns(await run(`public/voacap/area/${input}`, 'area.vg1', backend)), theirs]);
    }
    check(test, 'VOACAP area', backend, pairs);
  });
});
