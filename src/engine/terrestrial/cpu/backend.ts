import type { Pool } from '../../../compute/cpu/thread-pool';
import { checkpoint } from '../../../core/task';
import { cellCount } from '../../../geo/grid';
import { bandsOf } from '../../../geo/lattice';
import type { Backend } from '../backend';
import { wedgesOf } from '../radial-grid';
import { composite } from './composite';
import type { Sweep } from './tasks';

/** About ten milliseconds of work. */
const WEDGE_CELLS = 30_000;
/** Less than this is not worth a message to another thread. */
const MIN_WEDGE_CELLS = 4000;
/** A band of the canvas this large stays in the processor's cache from one pass to the next. */
const BAND_CELLS = 32_000;

function scatter(wedge: Int32Array, field: Int32Array): void {
  for (let i = 0; i < wedge.length; i += 3) {
    field[2 * wedge[i]] = wedge[i + 1];
    field[2 * wedge[i] + 1] = wedge[i + 2];
  }
}

/** Sweeps on the pool's threads, wedge by wedge, and composites on the calling one. */
export function cpuBackend(pool: Pool): Backend<Int32Array> {
  return {
    // A thread holds one site's ground at a time, so large fields take turns.
    concurrency: (cells) => (cells > 2 * WEDGE_CELLS ? 1 : 2 * pool.size),

    async sweep({ job, elevation, surroundings }, fan, task, advance): Promise<Int32Array> {
      const cells = cellCount(fan);
      const field = new Int32Array(2 * cells);
      const rounds = Math.ceil(cells / (WEDGE_CELLS * pool.size));
      const inputs = wedgesOf(fan, Math.min(rounds * pool.size, Math.ceil(cells / MIN_WEDGE_CELLS)));
      const around = surroundings && { walls: surroundings.walls, enclosingRoof: surroundings.enclosingRoof };
      const sweep: Sweep = { job, elevation, fan, around };
      const shared = { sweep, ...(surroundings && { roofs: surroundings.roofs, cover: surroundings.cover }) };
      const onResult = (wedge: Int32Array): void => {
        scatter(wedge, field);
        advance(1 / inputs.length);
      };
      await pool.map({ module: 'terrestrial', name: 'wedge', inputs, shared, onResult }, task);
      return field;
    },

    async composite(scene, baseline, area, canvas, task): Promise<void> {
      for (const band of bandsOf(area, BAND_CELLS)) {
        composite(scene, baseline, band, canvas);
        await checkpoint(task);
      }
    },

    finish: async () => undefined,
    read: async (field) => field,
    release: () => undefined,
    close: () => undefined,
  };
}
