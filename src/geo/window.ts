import { lonShiftsBetween } from './bounds';
import type { Bounds, Grid } from './grid';

/** A rectangle of the cells of a lattice or a raster. `column` and `row` are those of its north-west cell. */
export interface CellWindow {
  column: number;
  row: number;
  columns: number;
  rows: number;
}

/** The values of a window's cells, row by row. In a `Float32Array`, NaN means that there is none. */
export interface Block<Values = Float32Array> extends CellWindow {
  values: Values;
}

/** A window whose longitudes exceed those of the bounds that it was cut for by a multiple of 360°. */
export interface ShiftedWindow extends CellWindow {
  lonShiftDeg: number;
}

/** A tolerance in cells, so that rounding does not lose a post that lies exactly on an edge. */
export const CELL_EPSILON = 1e-5;

export function fullWindow({ columns, rows }: Pick<Grid, 'columns' | 'rows'>): CellWindow {
  return { column: 0, row: 0, columns, rows };
}

/** The cells whose centres lie in `bounds`: two windows if the bounds reach the grid from both sides of 180°. */
export function windowsWithin(grid: Grid, bounds: Bounds): ShiftedWindow[] {
  const first = (edge: number): number => Math.max(Math.ceil(edge - 0.5 - CELL_EPSILON), 0);
  const end = (edge: number, count: number): number => Math.min(Math.floor(edge + 0.5 + CELL_EPSILON), count);
  const row = first((grid.north - bounds.north) / grid.stepLat);
  const rows = end((grid.north - bounds.south) / grid.stepLat, grid.rows) - row;
  if (rows <= 0) return [];
  const whole = { ...bounds, west: grid.west, east: grid.west + grid.columns * grid.stepLon };
  return lonShiftsBetween(whole, bounds)
    .map((lonShiftDeg) => {
      const column = first((bounds.west + lonShiftDeg - grid.west) / grid.stepLon);
      const columns = end((bounds.east + lonShiftDeg - grid.west) / grid.stepLon, grid.columns) - column;
      return { column, row, columns, rows, lonShiftDeg };
    })
    .filter(({ columns }) => columns > 0);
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

/** The index of a cell in an array that covers `window`. */
export function indexInWindow(window: CellWindow, column: number, row: number): number {
  return (row - window.row) * window.columns + column - window.column;
}

/** Where each row of `part` starts in an array that covers `window`. */
export function rowStarts(window: CellWindow, part: CellWindow): number[] {
  return Array.from({ length: part.rows }, (_, i) => indexInWindow(window, part.column, part.row + i));
}

/** Copies the cells that two blocks share. */
export function copyBlock<Values extends Float32Array | Uint16Array | Uint8Array>(
  from: Block<Values>,
  to: Block<Values>,
): void {
  const shared = windowIntersection(from, to);
  if (!shared) return;
  for (let row = shared.row; row < shared.row + shared.rows; row++) {
    const start = indexInWindow(from, shared.column, row);
    to.values.set(from.values.subarray(start, start + shared.columns), indexInWindow(to, shared.column, row));
  }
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

/** The two halves of a window, cut across its longer side. */
export function splitWindow<Part extends CellWindow>(window: Part): [Part, Part] {
  const { column, row, columns, rows } = window;
  const half = Math.max(columns, rows) >> 1;
  return columns > rows
    ? [
        { ...window, columns: half },
        { ...window, column: column + half, columns: columns - half },
      ]
    : [
        { ...window, rows: half },
        { ...window, row: row + half, rows: rows - half },
      ];
}
