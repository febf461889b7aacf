import { clamp, RADIANS_PER_DEGREE } from '../core/math';
import type { Bounds, Grid } from './grid';
import { METRES_PER_DEGREE } from './sphere';

/** Cells over the whole earth, counted east from the prime meridian and south from the equator. */
export interface Lattice {
  stepLon: number;
  stepLat: number;
}

/** A rectangle of a lattice's cells. Windows of one lattice differ by whole cells, so results can be reused. */
export interface CellWindow {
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

export function windowAround({ stepLon, stepLat }: Lattice, bounds: Bounds): CellWindow {
  const column = Math.floor(bounds.west / stepLon);
  const row = Math.floor(-bounds.north / stepLat);
  const columns = Math.floor(bounds.east / stepLon) - column + 1;
  return { column, row, columns, rows: Math.floor(-bounds.south / stepLat) - row + 1 };
}

export function windowGrid({ stepLon, stepLat }: Lattice, { column, row, columns, rows }: CellWindow): Grid {
  return { west: column * stepLon, north: -row * stepLat, stepLon, stepLat, columns, rows };
}

export function windowUnion(a: CellWindow, b: CellWindow): CellWindow {
  const column = Math.min(a.column, b.column);
  const row = Math.min(a.row, b.row);
  const columns = Math.max(a.column + a.columns, b.column + b.columns) - column;
  return { column, row, columns, rows: Math.max(a.row + a.rows, b.row + b.rows) - row };
}

export function windowIntersection(a: CellWindow, b: CellWindow): CellWindow | undefined {
  const column = Math.max(a.column, b.column);
  const row = Math.max(a.row, b.row);
  const columns = Math.min(a.column + a.columns, b.column + b.columns) - column;
  const rows = Math.min(a.row + a.rows, b.row + b.rows) - row;
  return columns > 0 && rows > 0 ? { column, row, columns, rows } : undefined;
}

/** The index of a lattice cell in an array that covers `window`. */
export function indexInWindow(window: CellWindow, column: number, row: number): number {
  return (row - window.row) * window.columns + column - window.column;
}

/** Splits a window into bands of whole rows, each with at most `cells` cells or else a single row. */
export function splitRows(window: CellWindow, cells: number): CellWindow[] {
  const rows = Math.max(Math.floor(cells / window.columns), 1);
  return Array.from({ length: Math.ceil(window.rows / rows) }, (_, i) => ({
    ...window,
    row: window.row + i * rows,
    rows: Math.min(rows, window.rows - i * rows),
  }));
}
