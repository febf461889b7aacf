import { cellCount } from '../../geo/grid';
import { indexIn, overlap, type Patch } from '../../geo/lattice';
import { type Coverage, NO_SERVER } from './results';

const PLANES = ['values', 'powerDbm', 'lossDb', 'server', 'status'] as const;

/** The arrays of a map, over a patch of the lattice. */
export interface Canvas extends Pick<Coverage, (typeof PLANES)[number]> {
  patch: Patch;
}

export function blankCanvas(patch: Patch): Canvas {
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

/** A new canvas over `patch` that holds what the two share. */
export function copyCanvas(old: Canvas, patch: Patch): Canvas {
  const canvas = blankCanvas(patch);
  const shared = overlap(old.patch, patch);
  for (let row = shared?.row ?? 0; shared && row < shared.row + shared.rows; row++) {
    const from = indexIn(old.patch, shared.column, row);
    const to = indexIn(patch, shared.column, row);
    for (const plane of PLANES) canvas[plane].set(old[plane].subarray(from, from + shared.columns), to);
  }
  return canvas;
}
