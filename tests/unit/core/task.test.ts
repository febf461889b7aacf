import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { runConcurrently } from '../../../src/core/task';

test('concurrent loops do each index once, and no more at a time than there are loops', async () => {
  const started = [];
  let running = 0;
  let peak = 0;
  const loops = runConcurrently(7, 3, async (index) => {
    started.push(index);
    peak = Math.max(peak, ++running);
    await setImmediate();
    running--;
  });
  await Promise.all(loops);
  expect(started).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect(peak).toBe(3);
});

test('after a failure the work under way ends, and no more is started', async () => {
  const finished = [];
  const loops = runConcurrently(7, 2, async (index) => {
    if (index === 1) throw new Error('offline');
    await setImmediate();
    finished.push(index);
  });
  expect((await Promise.allSettled(loops)).map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
  expect(finished).toEqual([0]);
});
