import { expect, test } from 'vitest';
import { GridStore } from '../../../../src/engine/terrestrial/grid-store';

/** A store with grids of these sizes in MB, and the keys that it has released. Spare grids may take 64 MB. */
function storeWith(sizes) {
  const released = [];
  const store = new GridStore(({ key }) => released.push(key));
  for (const [key, megabytes] of Object.entries(sizes)) store.add(key, { key, bytes: megabytes * 1024 ** 2 });
  return { store, released };
}

test('grids in use are kept whatever their size, and spare ones are released oldest first', () => {
  const { store, released } = storeWith({ map: 500, a: 30, b: 30, c: 30 });
  store.trim(new Set(['map']));
  expect(released).toEqual(['a']);
  expect(['map', 'a', 'b', 'c'].filter((key) => store.has(key))).toEqual(['map', 'b', 'c']);
  store.trim(new Set());
  expect(released).toEqual(['a', 'map']);
});

test('a spare grid that is needed again is not pushed out by the ones that it replaces', () => {
  const { store, released } = storeWith({ before: 60, after: 60 });
  store.trim(new Set(['after']));
  store.trim(new Set(['before']));
  expect(store.use('before').key).toBe('before');
  expect(released).toEqual([]);
});

test('small spare grids are limited by count, and clear() releases each of the rest once', () => {
  const keys = Array.from({ length: 60 }, (_, i) => `site ${i}`);
  const { store, released } = storeWith(Object.fromEntries(keys.map((key) => [key, 1])));
  store.trim(new Set(keys.slice(-2)));
  expect(released).toEqual(keys.slice(0, 10));
  store.clear();
  expect(released.toSorted()).toEqual(keys.toSorted());
});
