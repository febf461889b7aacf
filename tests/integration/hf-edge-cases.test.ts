import { expect, test } from 'vitest';
import { predictByCli } from '../support/cli';
import { BACKENDS } from '../support/compute';
import { edgeCaseCircuits } from '../support/p533';

test('P.533 gives the same answers on both back ends at poles, antipodes, zero distance and 180°', async () => {
  const requests = edgeCaseCircuits();
  const [cpu, gpu] = await Promise.all(BACKENDS.map((backend) => predictByCli(requests, backend)));
  expect(gpu.filter((answer) => answer.error)).toEqual([]);
  for (const [i, { input }] of requests.entries()) {
    expect.soft(gpu[i].distanceKm, JSON.stringify(input)).toBeCloseTo(cpu[i].distanceKm, 1);
    expect.soft(Math.abs(gpu[i].basicMufMHz / cpu[i].basicMufMHz - 1), JSON.stringify(input)).toBeLessThan(0.005);
  }
});
