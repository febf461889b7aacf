import type { Task } from '../../core/task';
import type { Patch } from '../../geo/lattice';
import type { Scene } from './composite-input';
import type { Canvas } from './coverage-buffers';
import type { PreparedJob } from './path-loss-job';
import type { Fan } from './radial-grid';

/** The two stages of a terrestrial map on one kind of device. `Field` is wherever it keeps the words of `field.ts`. */
export interface Backend<Field> {
  /** How many fields of this size to have under way at once. */
  concurrency(cells: number): number;
  /** `advance` is told each further share of the field that is done. */
  sweep(prepared: PreparedJob, fan: Fan, task: Task, advance: (share: number) => void): Promise<Field>;
  /** Waits for sweeps that were only queued. */
  finish(): Promise<void>;
  read(field: Field): Promise<Int32Array>;
  release(field: Field): void;
  /** Redraws `area` of the canvas. `baseline` is what the difference layer subtracts. */
  composite(
    scene: Scene<Field>,
    baseline: Scene<Field> | undefined,
    area: Patch,
    canvas: Canvas,
    task: Task,
  ): Promise<void>;
  close(): void;
}
