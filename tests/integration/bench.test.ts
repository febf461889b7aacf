import { expect, test } from 'vitest';
import { benchTable } from '../../src/jobs/benchmark/table';
import { farfield } from '../support/cli';

test('bench names a software adapter as such, times its passes and checks its map against the CPU', async () => {
  const { stdout, stderr } = await farfield(['bench', '--jobs', 'lone', '--backend', 'gpu', '--json']);
  expect(stdout, stderr).not.toBe('');
  const { device, measurements } = JSON.parse(stdout);
  expect(device).toMatch(/software adapter/);
  const [{ columns, passesMs, agreement }] = measurements;
  // 6 km in cells of 90 m.
  expect(Math.abs(columns - 67.5)).toBeLessThan(2);
  expect(passesMs).toBeGreaterThan(0);
  expect(agreement).toBeGreaterThanOrEqual(0.99);
});

test('the table gives a job’s time as a ratio to its baseline job', () => {
  const grid = { columns: 10, rows: 20 };
  const table = benchTable([
    { id: 'itm', ...grid, ms: 200 },
    { id: 'p1812', ...grid, ms: 300 },
  ]);
  expect(table[0]).toEqual(['Id', 'Job', 'Model', 'Grid', 'Time', 'Ratio']);
  expect(table[2].slice(2)).toEqual(['p1812', '10 × 20', '300 ms', '1.50 × itm (target 2)']);
});
