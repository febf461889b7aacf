import { cellCount, type Grid } from '../../../geo/grid';
import type { LatLon } from '../../../geo/sphere';
import type { P533BandInputs } from '../../../propagation/hf/p533/band';
import type { IonosphereInputs } from '../../../propagation/hf/p533/ionosphere';
import { type HfSignals, PATH_QUANTITIES, SIGNAL_QUANTITIES } from '../model';
import { type CircuitSlice, storeBand } from '../slices';

/** Paths from one transmitter to the centre of every cell, at one or more hours. */
export interface P533MapRequest {
  tx: LatLon;
  longPath: boolean;
  grid: Grid;
  /** They differ only in the hour. */
  ionospheres: readonly IonosphereInputs[];
  bands: readonly P533BandInputs[];
}

export function valuesPerPath(bands: number): number {
  return PATH_QUANTITIES.length + bands * SIGNAL_QUANTITIES.length;
}

/**
 * Copies a slice's results to their places. They come in rows of `slice.count` values: a row for each of
 * `PATH_QUANTITIES`, then, band by band, a row for each of `SIGNAL_QUANTITIES`.
 */
export function storeSlice(signals: HfSignals, map: P533MapRequest, slice: CircuitSlice, values: Float32Array): void {
  const row = (i: number): Float32Array => values.subarray(i * slice.count, (i + 1) * slice.count);
  for (const [i, name] of PATH_QUANTITIES.entries()) signals[name].set(row(i), slice.first);
  for (const band of map.bands.keys()) {
    const place = { receivers: cellCount(map.grid), bands: map.bands.length, band };
    for (const [i, name] of SIGNAL_QUANTITIES.entries())
      storeBand(signals[name], place, slice, row(valuesPerPath(band) + i));
  }
}
