import { BENCH_JOB_IDS } from '../../jobs/benchmark/jobs';
import { type BenchResult, runBenchJob } from '../../jobs/benchmark/run';
import { benchTable } from '../../jobs/benchmark/table';
import { type BenchTerrain, standardBenchTerrain } from '../../jobs/benchmark/terrain';
import type { TextTable } from '../../jobs/benchmark/text';
import type { WorkerContext } from './context';

export interface BenchProgress {
  measurements: BenchResult[];
  table: TextTable;
  isComplete: boolean;
}

let terrain: BenchTerrain | undefined;

/** Runs the job that follows those measured so far. */
export async function nextJob(done: BenchResult[], { compute, task }: WorkerContext): Promise<BenchProgress> {
  terrain ??= await standardBenchTerrain(compute.loadData);
  const measurements = [...done, await runBenchJob(BENCH_JOB_IDS[done.length], compute, terrain, task)];
  return { measurements, table: benchTable(measurements), isComplete: measurements.length === BENCH_JOB_IDS.length };
}
