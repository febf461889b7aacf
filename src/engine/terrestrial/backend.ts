import type { Task } from '../../core/task';
import type { CellWindow } from '../../geo/window';
import type { CompositeJob } from './composite-input';
import type { PreparedJob } from './path-loss-job';
import type { RadialGrid } from './radial-grid';

/**
 * The two stages of a terrestrial map on one kind of device. The sweep computes the path loss from one site to every
 * cell, and the composite combines all sites into the layer. `LossBuffer` holds a grid as `packed-loss.ts` describes.
 */
export interface TerrestrialBackend<LossBuffer> {
  /** How many grids of this many cells to sweep at once. */
  concurrency(cells: number): number;
  /** `advance` is called with each further fraction of the grid that is done. */
  sweep(prepared: PreparedJob, radials: RadialGrid, task: Task, advance: (share: number) => void): Promise<LossBuffer>;
  /** Waits for sweeps that were only queued. */
  finish(): Promise<void>;
  read(lossGrid: LossBuffer): Promise<Int32Array>;
  release(lossGrid: LossBuffer): void;
  /** Computes the cells of `area` afresh, and writes them into the job's buffers. */
  composite(job: CompositeJob<LossBuffer>, area: CellWindow, task: Task): Promise<void>;
  close(): void;
}
