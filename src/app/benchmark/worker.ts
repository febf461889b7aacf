import { type BenchTerrain, standardBenchTerrain } from '../../engine/benchmark/ground';
import { BENCH_JOB_IDS } from '../../engine/benchmark/jobs';
import { type BenchResult, runBenchJob } from '../../engine/benchmark/measure';
import { benchTable } from '../../engine/benchmark/table';
import type { TextTable } from '../../engine/benchmark/text';
import type { WorkerContext } from '../worker/context';

export interface BenchProgress {
  measurements: BenchResult[];
  table: TextTable;
  isComplete: boolean;
}

let ground: BenchTerrain | undefined;

/** Runs the job that follows those measured so far. */
export async function nextJob(done: BenchResult[], { compute, task }: WorkerContext): Promise<BenchProgress> {
  ground ??= await standardBenchTerrain(compute.loadData);
  const measurements = [...done, await runBenchJob(BENCH_JOB_IDS[done.length], compute, ground, task)];
  return { measurements, table: benchTable(measurements), isComplete: measurements.length === BENCH_JOB_IDS.length };
}
