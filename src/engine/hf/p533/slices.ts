import { cellCount, type Grid } from '../../../geo/grid';
import type { LatLon } from '../../../geo/sphere';
import { LAYER_E, LAYER_F2, modeCode } from '../../../propagation/hf/mode-code';
import type { BandInputs } from '../../../propagation/hf/p533/band';
import type { SkyInputs } from '../../../propagation/hf/p533/sky';
import { E_MODES, hopsOfMode, MODES } from '../../../propagation/hf/p533/state';
import { type HfSignals, PATH_QUANTITIES, SIGNAL_QUANTITIES } from '../model';

/** Paths from one transmitter to every cell under each of some skies, which differ only in the hour. */
export interface MapJob {
  tx: LatLon;
  longPath: boolean;
  grid: Grid;
  skies: readonly SkyInputs[];
  bands: readonly BandInputs[];
}

/**
 * A run of a job's paths, counted as `sky * cells + cell`. Its results are rows of `count` values: one for each of
 * `PATH_QUANTITIES`, then, band by band, one for each of `SIGNAL_QUANTITIES`.
 */
export interface Slice {
  first: number;
  count: number;
}

/** The code of each of `Circuit.modes`. */
export const MODE_CODES = Array.from({ length: MODES }, (_, index) =>
  modeCode(hopsOfMode(index), index < E_MODES ? LAYER_E : LAYER_F2),
);

export function valuesPerPath(bands: number): number {
  return PATH_QUANTITIES.length + bands * SIGNAL_QUANTITIES.length;
}

/** Runs of nearly equal length, none over `most`, that make up `total`. */
export function slicesOf(total: number, most: number): Slice[] {
  const size = Math.ceil(total / Math.ceil(total / most));
  return Array.from({ length: Math.ceil(total / size) }, (_, i) => ({
    first: i * size,
    count: Math.min(size, total - i * size),
  }));
}

/** Copies a slice's results to their places. */
export function storeSlice(
  signals: HfSignals,
  { grid, bands }: MapJob,
  { first, count }: Slice,
  values: Float32Array,
): void {
  const cells = cellCount(grid);
  for (const [row, name] of PATH_QUANTITIES.entries())
    signals[name].set(values.subarray(row * count, (row + 1) * count), first);
  for (let done = 0; done < count; ) {
    const sky = Math.floor((first + done) / cells);
    const cell = (first + done) % cells;
    const run = Math.min(cells - cell, count - done);
    for (let band = 0; band < bands.length; band++) {
      for (const [row, name] of SIGNAL_QUANTITIES.entries()) {
        const start = (valuesPerPath(band) + row) * count + done;
        signals[name].set(values.subarray(start, start + run), (sky * bands.length + band) * cells + cell);
      }
    }
    done += run;
  }
}
