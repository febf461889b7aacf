import { expect, test } from 'vitest';
import { PreviewBudget } from '../../../src/compute/preview-budget';

const SIZES = [64_000, 32_000, 16_000, 8000, 4000, 2000, 1000];
const FRAME_MS = 20;
const choose = (budget) => budget.choose(SIZES, (cells) => ({ map: cells }), FRAME_MS);

/** The sizes chosen in a drag whose frames cost these milliseconds for each thousand cells. */
function drag(budget, costs) {
  return costs.map((cost) => {
    const cells = choose(budget);
    budget.record('map', cells, (cost * cells) / 1000);
    return cells;
  });
}

test('work that was never timed starts at the coarsest size, and then takes the finest that fits', () => {
  expect(drag(new PreviewBudget(), [1, 1, 1])).toEqual([1000, 16_000, 16_000]);
});

test('times that jitter leave the size alone', () => {
  expect(new Set(drag(new PreviewBudget({ map: 0.001 }), [1.3, 0.6, 1.4, 0.7, 1.3, 0.6]))).toEqual(new Set([16_000]));
});

test('one frame that stalls costs a single step', () => {
  expect(drag(new PreviewBudget({ map: 0.001 }), [500, 1, 1, 1, 1])).toEqual([16_000, 8000, 8000, 16_000, 16_000]);
});

test('a first run that compiled a shader is forgotten at once', () => {
  expect(drag(new PreviewBudget(), [500, 1, 1]).at(-1)).toBe(8000);
});

test('kinds of work add up, and each keeps its own cost', () => {
  const budget = new PreviewBudget({ sweep: 0.001, composite: 0.001 });
  budget.record('other', 1, 1000);
  budget.record('sweep', 0, 1000);
  expect(budget.choose(SIZES, (cells) => ({ sweep: cells, composite: cells }), FRAME_MS)).toBe(8000);
});
