import type { Gpu } from './gpu';

/** WebGPU's limit for one query set. */
const QUERIES_PER_SET = 4096;
const TIMESTAMP_BYTES = 8;

/** Adds up the time that a device spends in compute passes, by timestamp queries. */
export class GpuTimer {
  private readonly sets: GPUQuerySet[] = [];
  private queries = 0;

  constructor(private readonly gpu: Gpu) {}

  /** Where the next pass writes its start and its end. */
  nextPass(): GPUComputePassTimestampWrites {
    const index = this.queries % QUERIES_PER_SET;
    if (index === 0) this.sets.push(this.gpu.device.createQuerySet({ type: 'timestamp', count: QUERIES_PER_SET }));
    this.queries += 2;
    const querySet = this.sets[this.sets.length - 1];
    return { querySet, beginningOfPassWriteIndex: index, endOfPassWriteIndex: index + 1 };
  }

  /** Reads the queries and frees them. Browsers round each timestamp to 0.1 ms. */
  async stopMs(): Promise<number> {
    const { device } = this.gpu;
    let nanoseconds = 0n;
    for (const [i, set] of this.sets.entries()) {
      const count = Math.min(this.queries - i * QUERIES_PER_SET, QUERIES_PER_SET);
      const usage = GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC;
      const buffer = device.createBuffer({ label: 'timestamps', size: count * TIMESTAMP_BYTES, usage });
      const encoder = device.createCommandEncoder();
      encoder.resolveQuerySet(set, 0, count, buffer, 0);
      device.queue.submit([encoder.finish()]);
      const stamps = new BigInt64Array(await this.gpu.read(buffer));
      for (let j = 0; j < count; j += 2) nanoseconds += stamps[j + 1] - stamps[j];
      buffer.destroy();
      set.destroy();
    }
    return Number(nanoseconds) / 1e6;
  }
}
