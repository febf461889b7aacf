import { setTimeout } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { Cache } from '../../../src/core/cache';

const store = (cache, key, bytes) =>
  cache.get(
    key,
    async () => new Uint8Array(bytes),
    (value) => value.length,
  );
const held = (cache, keys) => [...keys].filter((key) => cache.has(key)).join('');

test('past its byte budget a cache drops what was used longest ago', async () => {
  const cache = new Cache(100);
  const first = await store(cache, 'a', 40);
  await store(cache, 'b', 40);
  expect(await store(cache, 'a', 40)).toBe(first);
  await store(cache, 'c', 40);
  expect(held(cache, 'abc')).toBe('ac');
});

test('a value larger than the budget is returned, and kept until the next one; so is an empty value', async () => {
  const cache = new Cache(100);
  await store(cache, 'a', 40);
  expect(await store(cache, 'b', 500)).toHaveLength(500);
  expect(held(cache, 'ab')).toBe('b');
  await store(cache, 'c', 0);
  expect(held(cache, 'abc')).toBe('c');
});

test('work under way is shared, however much is stored meanwhile', async () => {
  const cache = new Cache(100);
  const make = vi.fn(() => setTimeout(1, 'done'));
  const first = cache.get('slow', make, () => 10);
  await store(cache, 'large', 500);
  const second = cache.get('slow', make, () => 10);
  expect(await Promise.all([first, second])).toEqual(['done', 'done']);
  expect(make).toHaveBeenCalledOnce();
});

test('neither a failure nor work that began before clear() is remembered', async () => {
  const cache = new Cache(100);
  await expect(
    cache.get(
      'a',
      () => Promise.reject(new Error('offline')),
      () => 1,
    ),
  ).rejects.toThrow('offline');
  expect(await store(cache, 'a', 7)).toHaveLength(7);
  const stale = store(cache, 'b', 7);
  cache.clear();
  await stale;
  expect(held(cache, 'ab')).toBe('');
});

test('a resized cache keeps the most recently used values that fit', async () => {
  const cache = new Cache(100);
  for (const key of 'ab') await store(cache, key, 50);
  cache.resize(150);
  for (const key of 'ca') await store(cache, key, 50);
  expect(held(cache, 'abc')).toBe('abc');
  cache.resize(100);
  expect(held(cache, 'abc')).toBe('ac');
});

test('memo computes once for equal inputs, and counts entries', () => {
  const cache = new Cache(2);
  let runs = 0;
  const results = [1, 2, 1, 3, 1, 2].map((month) => cache.memo([{ month }], () => runs++));
  expect(results).toEqual([0, 1, 0, 2, 0, 3]);
});
