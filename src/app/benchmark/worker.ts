import { type Ground, standardGround } from '../../engine/benchmark/ground';
import { BENCH_JOB_IDS } from '../../engine/benchmark/jobs';
import { type Measurement, measure } from '../../engine/benchmark/measure';
import { benchTable } from '../../engine/benchmark/table';
import type { Table } from '../../engine/benchmark/text';
import type { WorkerContext } from '../worker/context';

export interface BenchProgress {
  measurements: Measurement[];
  table: Table;
  isComplete: boolean;
}

let ground: Ground | undefined;

/** Runs the job that follows those measured so far. */
export async function nextJob(done: Measurement[], { compute, task }: WorkerContext): Promise<BenchProgress> {
  ground ??= await standardGround(compute.loadData);
  const measurements = [...done, await measure(BENCH_JOB_IDS[done.length], compute, ground, task)];
  return { measurements, table: benchTable(measurements), isComplete: measurements.length === BENCH_JOB_IDS.length };
}
