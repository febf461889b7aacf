import { cellCount } from '../../geo/grid';
import { type CellWindow, copyBlock } from '../../geo/window';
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
  for (const name of ARRAY_NAMES) copyBlock({ ...old.window, values: old[name] }, { ...window, values: buffers[name] });
  return buffers;
}
