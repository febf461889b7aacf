import fc from 'fast-check';
import { expect, test } from 'vitest';
import { maxCover } from '../../../../src/analysis/search/max-cover';

const problemOf = (covers, weights) => ({
  covers: covers.map((cells) => Int32Array.from(cells)),
  weights: Float64Array.from(weights),
});
const combinations = (items, size) =>
  size === 0 ? [[]] : items.flatMap((item, i) => combinations(items.slice(i + 1), size - 1).map((c) => [item, ...c]));

test('maximum coverage passes over the widest candidate when two others do better together', async () => {
  const covers = [
    [1, 2, 3, 4],
    [0, 1, 2],
    [3, 4, 5],
  ];
  const { chosen, weight, proven } = await maxCover(problemOf(covers, [1, 1, 1, 1, 1, 1]), 2);
  expect([chosen.toSorted(), weight, proven]).toEqual([[1, 2], 6, true]);
});

test('maximum coverage equals an exhaustive search', async () => {
  const cells = fc.uniqueArray(fc.nat(29), { minLength: 5, maxLength: 12 });
  const weightList = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 30, maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(fc.array(cells, { minLength: 10, maxLength: 12 }), weightList, async (covers, weights) => {
      const worth = (sets) => [...new Set(sets.flat())].reduce((sum, cell) => sum + weights[cell], 0);
      const { chosen, weight } = await maxCover(problemOf(covers, weights), 4);
      expect(weight).toBe(Math.max(...combinations(covers, 4).map(worth)));
      expect(worth(chosen.map((i) => covers[i]))).toBe(weight);
    }),
    { seed: 1, numRuns: 60 },
  );
});
