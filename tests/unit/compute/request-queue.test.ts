import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { RequestQueue } from '../../../src/compute/request-queue';
import { GpuError } from '../../../src/core/errors';

test('requests run one at a time and in order, and one cancelled while it waits never starts', async () => {
  const queue = new RequestQueue(() => undefined);
  const log = [];
  const work = (name) => async () => {
    log.push(`${name} starts`);
    await setTimeout(1);
    log.push(`${name} ends`);
    return name;
  };
  const controller = new AbortController();
  const results = [queue.run({}, work('a')), queue.run(controller, work('b')), queue.run({}, work('c'))];
  controller.abort();
  expect(await Promise.all(results.map((result) => result.catch(({ name }) => name)))).toEqual([
    'a',
    'AbortError',
    'c',
  ]);
  expect(log).toEqual(['a starts', 'a ends', 'c starts', 'c ends']);
});

test.each([
  [new GpuError('lost'), 'dropped'],
  [new Error('bad input'), 'kept'],
])('after %s the next request runs, and finds the cached results %s', async (error, expected) => {
  let results = 'kept';
  const queue = new RequestQueue(() => {
    results = 'dropped';
  });
  const failed = queue.run({}, () => Promise.reject(error));
  const next = queue.run({}, () => results);
  await expect(failed).rejects.toBe(error);
  expect(await next).toBe(expected);
});
