import { cellCount } from '../../geo/grid';
import { type CellWindow, indexInWindow, windowIntersection } from '../../geo/lattice';
import { type Coverage, NO_SERVER } from './results';

const ARRAY_NAMES = ['values', 'powerDbm', 'lossDb', 'server', 'status'] as const;

/** The arrays of a map, over a patch of the lattice. */
export interface CoverageBuffers extends Pick<Coverage, (typeof ARRAY_NAMES)[number]> {
  patch: CellWindow;
}

export function emptyBuffers(patch: CellWindow): CoverageBuffers {
  const cells = cellCount(patch);
  const [values, powerDbm, lossDb] = [0, 1, 2].map(() => new Float32Array(cells).fill(Number.NaN));
  return {
    patch,
    values,
    powerDbm,
    lossDb,
    server: new Uint16Array(cells).fill(NO_SERVER),
    status: new Uint8Array(cells),
  };
}

/** A new buffers over `patch` that holds what the two share. */
export function copyBuffers(old: CoverageBuffers, patch: CellWindow): CoverageBuffers {
  const buffers = emptyBuffers(patch);
  const shared = windowIntersection(old.patch, patch);
  for (let row = shared?.row ?? 0; shared && row < shared.row + shared.rows; row++) {
    const from = indexInWindow(old.patch, shared.column, row);
    const to = indexInWindow(patch, shared.column, row);
    for (const name of ARRAY_NAMES) buffers[name].set(old[name].subarray(from, from + shared.columns), to);
  }
  return buffers;
}
