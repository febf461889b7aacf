import type { Compute } from '../../compute/compute';
import { GpuTimer } from '../../compute/gpu/timer';
import type { Task } from '../../core/task';
import { BENCH_JOBS, type BenchJob, type BenchJobId } from './jobs';
import type { BenchTerrain } from './terrain';

export interface BenchResult {
  id: BenchJobId;
  columns: number;
  rows: number;
  /** The median time, from the edit to the values in memory. */
  ms: number;
  /** The median time that the device spent in compute passes, where it has timestamp queries. */
  passesMs?: number;
  /** The share of the last map's cells in which the GPU is within the job's tolerance of the CPU. */
  agreement?: number;
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

function agreement(one: Float32Array, other: Float32Array, toleranceDb: number): number {
  let [cells, near] = [0, 0];
  for (let i = 0; i < one.length; i++) {
    if (Number.isNaN(one[i]) && Number.isNaN(other[i])) continue;
    cells++;
    if (Math.abs(one[i] - other[i]) <= toleranceDb) near++;
  }
  return near / cells;
}

/** Times one job on a back end, and on a GPU compares its map with the CPU's. */
export async function runBenchJob(
  id: BenchJobId,
  compute: Compute,
  terrain: BenchTerrain,
  task: Task = {},
): Promise<BenchResult> {
  const job: BenchJob = BENCH_JOBS[id];
  const { gpu } = compute;
  const timedGpu = gpu?.device.features.has('timestamp-query') ? gpu : undefined;
  const withoutProgress = { signal: task.signal };
  const times: number[] = [];
  const passes: number[] = [];
  const warmUps = Math.ceil(job.iterations / 3);
  const runner = job.start(compute, terrain);
  const cpuRunner = gpu && job.toleranceDb ? job.start({ ...compute, gpu: undefined }, terrain) : undefined;
  try {
    for (let iteration = 0; ; iteration++) {
      task.onProgress?.({ stage: `Timing “${id}”`, fraction: iteration / (warmUps + job.iterations) });
      const work = runner.edit(iteration);
      const timer = timedGpu && new GpuTimer(timedGpu);
      if (timedGpu) timedGpu.timer = timer;
      const startMs = performance.now();
      const { grid, values } = await work(withoutProgress);
      times.push(performance.now() - startMs);
      if (timer) passes.push(await timer.stopMs());
      if (times.length < warmUps + job.iterations) continue;
      const expected = await cpuRunner?.edit(iteration)(withoutProgress);
      return {
        id,
        columns: grid.columns,
        rows: grid.rows,
        ms: median(times.slice(warmUps)),
        ...(timedGpu && { passesMs: median(passes.slice(warmUps)) }),
        ...(expected && { agreement: agreement(values, expected.values, job.toleranceDb ?? 0) }),
      };
    }
  } finally {
    if (timedGpu) timedGpu.timer = undefined;
    runner.close();
    cpuRunner?.close();
  }
}
