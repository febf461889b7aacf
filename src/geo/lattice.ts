import { clamp, RADIANS_PER_DEGREE } from '../core/math';
import type { Bounds, Grid } from './grid';
import { METRES_PER_DEGREE } from './sphere';
import type { CellWindow } from './window';

/** Cells over the whole earth, counted east from the prime meridian and south from the equator. */
export interface Lattice {
  stepLon: number;
  stepLat: number;
}

/** Cells that are square at the whole degree nearest to `lat`. A whole number of them goes round the earth. */
export function latticeAt(lat: number, resolutionM: number): Lattice {
  const stepLat = resolutionM / METRES_PER_DEGREE;
  const circle = 360 * Math.cos(clamp(Math.round(lat), -89, 89) * RADIANS_PER_DEGREE);
  return { stepLon: 360 / Math.round(circle / stepLat), stepLat };
}

/** The cells that hold `bounds`. Windows of one lattice differ by whole cells, so results can be reused. */
export function windowAround({ stepLon, stepLat }: Lattice, bounds: Bounds): CellWindow {
  const column = Math.floor(bounds.west / stepLon);
  const row = Math.floor(-bounds.north / stepLat);
  const columns = Math.floor(bounds.east / stepLon) - column + 1;
  return { column, row, columns, rows: Math.floor(-bounds.south / stepLat) - row + 1 };
}

export function windowGrid({ stepLon, stepLat }: Lattice, { column, row, columns, rows }: CellWindow): Grid {
  return { west: column * stepLon, north: -row * stepLat, stepLon, stepLat, columns, rows };
}
