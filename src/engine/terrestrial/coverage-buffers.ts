import { cellCount } from '../../geo/grid';
import { type CellWindow, indexInWindow, windowIntersection } from '../../geo/lattice';
import { type Coverage, NO_SERVER } from './results';

const ARRAY_NAMES = ['values', 'powerDbm', 'lossDb', 'server', 'status'] as const;

/** The arrays of a map, over a window of the lattice. */
export interface CoverageBuffers extends Pick<Coverage, (typeof ARRAY_NAMES)[number]> {
  window: CellWindow;
}

export function emptyBuffers(window: CellWindow): CoverageBuffers {
  const cells = cellCount(window);
  const [values, powerDbm, lossDb] = [0, 1, 2].map(() => new Float32Array(cells).fill(Number.NaN));
  return {
    window,
    values,
    powerDbm,
    lossDb,
    server: new Uint16Array(cells).fill(NO_SERVER),
    status: new Uint8Array(cells),
  };
}

/** New buffers over `window`, with the cells that it shares with the old ones copied in. */
export function copyBuffers(old: CoverageBuffers, window: CellWindow): CoverageBuffers {
  const buffers = emptyBuffers(window);
  const shared = windowIntersection(old.window, window);
  for (let row = shared?.row ?? 0; shared && row < shared.row + shared.rows; row++) {
    const from = indexInWindow(old.window, shared.column, row);
    const to = indexInWindow(window, shared.column, row);
    for (const name of ARRAY_NAMES) buffers[name].set(old[name].subarray(from, from + shared.columns), to);
  }
  return buffers;
}
