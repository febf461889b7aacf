import { BENCH_JOBS, BENCH_RATIOS, type BenchJob } from './jobs';
import type { BenchResult } from './run';
import type { TextTable } from './text';

const milliseconds = (ms: number): string => `${ms.toFixed(ms < 10 ? 1 : 0)} ms`;

/** A row for each measurement. A column that is empty throughout is left out. */
export function benchTable(measurements: readonly BenchResult[]): TextTable {
  const rows = measurements.map(({ id, columns, rows, ms, passesMs, agreement }) => {
    const job: BenchJob = BENCH_JOBS[id];
    const ratio = BENCH_RATIOS[id];
    const base = measurements.find((other) => other.id === ratio?.of);
    return [
      id,
      job.name,
      job.model,
      `${columns} × ${rows}`,
      milliseconds(ms),
      passesMs === undefined ? '' : milliseconds(passesMs),
      ratio && base ? `${(ms / base.ms).toFixed(2)} × ${base.id} (target ${ratio.max})` : '',
      agreement === undefined ? '' : `${(100 * agreement).toFixed(2)} % within ${job.toleranceDb} dB`,
    ];
  });
  const headings = ['Id', 'Job', 'Model', 'Grid', 'Time', 'In GPU passes', 'Ratio', 'Against the CPU'];
  const isUsed = (_: string, column: number): boolean => rows.some((row) => row[column] !== '');
  return [headings, ...rows].map((row) => row.filter(isUsed));
}
