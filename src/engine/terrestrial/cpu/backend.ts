import type { ThreadPool } from '../../../compute/cpu/thread-pool';
import { checkpoint } from '../../../core/task';
import { cellCount } from '../../../geo/grid';
import { splitRows } from '../../../geo/window';
import { TASK_MODULES } from '../../task-modules';
import type { TerrestrialBackend } from '../backend';
import { splitRadials } from '../radial-grid';
import { composite } from './composite';
import type { SweepInput } from './tasks';

/** One task of a thread is about ten milliseconds of work. */
const CELLS_PER_TASK = 30_000;
/** Less than this is not worth a message to another thread. */
const MIN_CELLS_PER_TASK = 4000;
/** A band of rows with this many cells stays in the processor's cache from one pass to the next. */
const BAND_CELLS = 32_000;

/** Copies the result of `sweepRadials` to its cells of the grid. */
function scatter(words: Int32Array, lossGrid: Int32Array): void {
  for (let i = 0; i < words.length; i += 3) {
    lossGrid[2 * words[i]] = words[i + 1];
    lossGrid[2 * words[i] + 1] = words[i + 2];
  }
}

/** Sweeps on the pool's threads, a range of rays at a time, and composites on the calling thread. */
export function cpuBackend(pool: ThreadPool): TerrestrialBackend<Int32Array> {
  return {
    // A thread holds one site's ground at a time, so large grids are swept one after another.
    concurrency: (cells) => (cells > 2 * CELLS_PER_TASK ? 1 : 2 * pool.size),

    async sweep({ job, elevation, siteClutter }, radials, task, advance): Promise<Int32Array> {
      const cells = cellCount(radials);
      const lossGrid = new Int32Array(2 * cells);
      const rounds = Math.ceil(cells / (CELLS_PER_TASK * pool.size));
      const inputs = splitRadials(radials, Math.min(rounds * pool.size, Math.ceil(cells / MIN_CELLS_PER_TASK)));
      const reflectors = siteClutter && { walls: siteClutter.walls, enclosingRoof: siteClutter.enclosingRoof };
      const sweep: SweepInput = { job, elevation, radials, reflectors };
      const shared = { sweep, ...(siteClutter && { roofs: siteClutter.roofs, cover: siteClutter.cover }) };
      const onResult = (words: Int32Array): void => {
        scatter(words, lossGrid);
        advance(1 / inputs.length);
      };
      await pool.map({ module: TASK_MODULES.terrestrial, name: 'sweepRange', inputs, shared, onResult }, task);
      return lossGrid;
    },

    async composite(job, area, task): Promise<void> {
      for (const band of splitRows(area, BAND_CELLS)) {
        composite(job, band);
        await checkpoint(task);
      }
    },

    finish: async () => undefined,
    read: async (lossGrid) => lossGrid,
    release: () => undefined,
    close: () => undefined,
  };
}
