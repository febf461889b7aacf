import { cellCount, type Grid } from '../../../geo/grid';
import type { LatLon } from '../../../geo/sphere';
import { LAYER_E, LAYER_F2, modeCode } from '../../../propagation/hf/mode-code';
import type { P533BandInputs } from '../../../propagation/hf/p533/band';
import { E_MODES, hopsOfMode, MODES } from '../../../propagation/hf/p533/circuit';
import type { IonosphereInputs } from '../../../propagation/hf/p533/ionosphere';
import { type HfSignals, PATH_QUANTITIES, SIGNAL_QUANTITIES } from '../model';

/** Paths from one transmitter to every cell under each of some ionospheres, which differ only in the hour. */
export interface P533MapRequest {
  tx: LatLon;
  longPath: boolean;
  grid: Grid;
  ionospheres: readonly IonosphereInputs[];
  bands: readonly P533BandInputs[];
}

/**
 * A run of a job's paths, counted as `ionosphere * cells + cell`. Its results are rows of `count` values: one for each of
 * `PATH_QUANTITIES`, then, band by band, one for each of `SIGNAL_QUANTITIES`.
 */
export interface CircuitSlice {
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
export function splitIntoSlices(total: number, most: number): CircuitSlice[] {
  const size = Math.ceil(total / Math.ceil(total / most));
  return Array.from({ length: Math.ceil(total / size) }, (_, i) => ({
    first: i * size,
    count: Math.min(size, total - i * size),
  }));
}

/** Copies a slice's results to their places. */
export function storeSlice(
  signals: HfSignals,
  { grid, bands }: P533MapRequest,
  { first, count }: CircuitSlice,
  values: Float32Array,
): void {
  const cells = cellCount(grid);
  for (const [row, name] of PATH_QUANTITIES.entries())
    signals[name].set(values.subarray(row * count, (row + 1) * count), first);
  for (let done = 0; done < count; ) {
    const ionosphere = Math.floor((first + done) / cells);
    const cell = (first + done) % cells;
    const run = Math.min(cells - cell, count - done);
    for (let band = 0; band < bands.length; band++) {
      for (const [row, name] of SIGNAL_QUANTITIES.entries()) {
        const start = (valuesPerPath(band) + row) * count + done;
        signals[name].set(values.subarray(start, start + run), (ionosphere * bands.length + band) * cells + cell);
      }
    }
    done += run;
  }
}
