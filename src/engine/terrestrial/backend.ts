import type { Task } from '../../core/task';
import type { CellWindow } from '../../geo/lattice';
import type { CompositeInput } from './composite-input';
import type { CoverageBuffers } from './coverage-buffers';
import type { PreparedJob } from './path-loss-job';
import type { RadialGrid } from './radial-grid';

/** The two stages of a terrestrial map on one kind of device. `LossBuffer` is wherever it keeps the words of `lossGrid.ts`. */
export interface TerrestrialBackend<LossBuffer> {
  /** How many fields of this size to have under way at once. */
  concurrency(cells: number): number;
  /** `advance` is told each further share of the lossGrid that is done. */
  sweep(prepared: PreparedJob, radials: RadialGrid, task: Task, advance: (share: number) => void): Promise<LossBuffer>;
  /** Waits for sweeps that were only queued. */
  finish(): Promise<void>;
  read(lossGrid: LossBuffer): Promise<Int32Array>;
  release(lossGrid: LossBuffer): void;
  /** Redraws `area` of the buffers. `baseline` is what the difference layer subtracts. */
  composite(
    input: CompositeInput<LossBuffer>,
    baseline: CompositeInput<LossBuffer> | undefined,
    area: CellWindow,
    buffers: CoverageBuffers,
    task: Task,
  ): Promise<void>;
  close(): void;
}
