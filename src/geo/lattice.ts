import { clamp, RADIANS_PER_DEGREE } from '../core/math';
import type { Bounds, Grid } from './grid';
import { METRES_PER_DEGREE } from './sphere';

/** Cells over the whole earth, counted east from the prime meridian and south from the equator. */
export interface Lattice {
  stepLon: number;
  stepLat: number;
}

/** A rectangle of a lattice's cells. Two patches of one lattice differ by whole cells, so results can be reused. */
export interface Patch {
  column: number;
  row: number;
  columns: number;
  rows: number;
}

/** Cells that are square at the whole degree nearest to `lat`. A whole number of them goes round the earth. */
export function latticeAt(lat: number, resolutionM: number): Lattice {
  const stepLat = resolutionM / METRES_PER_DEGREE;
  const circle = 360 * Math.cos(clamp(Math.round(lat), -89, 89) * RADIANS_PER_DEGREE);
  return { stepLon: 360 / Math.round(circle / stepLat), stepLat };
}

export function patchAround({ stepLon, stepLat }: Lattice, bounds: Bounds): Patch {
  const column = Math.floor(bounds.west / stepLon);
  const row = Math.floor(-bounds.north / stepLat);
  const columns = Math.floor(bounds.east / stepLon) - column + 1;
  return { column, row, columns, rows: Math.floor(-bounds.south / stepLat) - row + 1 };
}

export function patchGrid({ stepLon, stepLat }: Lattice, { column, row, columns, rows }: Patch): Grid {
  return { west: column * stepLon, north: -row * stepLat, stepLon, stepLat, columns, rows };
}

export function enclose(a: Patch, b: Patch): Patch {
  const column = Math.min(a.column, b.column);
  const row = Math.min(a.row, b.row);
  const columns = Math.max(a.column + a.columns, b.column + b.columns) - column;
  return { column, row, columns, rows: Math.max(a.row + a.rows, b.row + b.rows) - row };
}

export function overlap(a: Patch, b: Patch): Patch | undefined {
  const column = Math.max(a.column, b.column);
  const row = Math.max(a.row, b.row);
  const columns = Math.min(a.column + a.columns, b.column + b.columns) - column;
  const rows = Math.min(a.row + a.rows, b.row + b.rows) - row;
  return columns > 0 && rows > 0 ? { column, row, columns, rows } : undefined;
}

/** Where a cell of the lattice is in an array over `patch`. */
export function indexIn(patch: Patch, column: number, row: number): number {
  return (row - patch.row) * patch.columns + column - patch.column;
}

/** Cuts a patch into bands of whole rows, each of about `cells` cells at most. */
export function bandsOf(patch: Patch, cells: number): Patch[] {
  const rows = Math.max(Math.floor(cells / patch.columns), 1);
  return Array.from({ length: Math.ceil(patch.rows / rows) }, (_, i) => ({
    ...patch,
    row: patch.row + i * rows,
    rows: Math.min(rows, patch.rows - i * rows),
  }));
}
