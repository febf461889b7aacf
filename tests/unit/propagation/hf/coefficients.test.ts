import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nodeHost } from '../../../../src/node/host';
import { loadHfCoefficients, readHfCoefficients } from '../../../../src/propagation/hf/coefficients';

test('every month loads, with a mean foF2 that rises with the sunspots in both maps', async () => {
  const { loadData } = nodeHost();
  for (let month = 1; month <= 12; month++) {
    const { foF2Ccir, foF2Ursi } = await loadHfCoefficients(loadData, month);
    for (const map of [foF2Ccir, foF2Ursi]) {
      expect(map[0]).toBeGreaterThan(4);
      expect(map[map.length / 2]).toBeGreaterThan(map[0] + 2);
    }
  }
});

test('a short file and a misplaced decimal point are refused by name', () => {
  const bytes = new Uint8Array(readFileSync('data/hf/month-05.bin'));
  expect(() => readHfCoefficients(bytes.subarray(4), 5)).toThrow(/month-05.bin is damaged: it holds 54284 bytes/);
  new Float32Array(bytes.buffer)[22_200 / 4 + 3] *= 10;
  expect(() => readHfCoefficients(bytes, 5)).toThrow(/mufDeciles\[3\] is 1\d\.\d+, outside 0.55 to 1.5/);
});

test('a failed read is tried again', async () => {
  let online = false;
  const loadData = (name) => (online ? nodeHost().loadData(name) : Promise.reject(new Error('offline')));
  await expect(loadHfCoefficients(loadData, 1)).rejects.toThrow('offline');
  online = true;
  expect((await loadHfCoefficients(loadData, 1)).month).toBe(1);
});
