import { lonShiftsBetween } from './bounds';
import type { Bounds, Grid } from './grid';

/** A rectangle of a raster's cells, counted from its north-west corner. */
export interface PixelWindow {
  left: number;
  top: number;
  columns: number;
  rows: number;
}

/** A window whose longitudes exceed those of the bounds that it was cut for by a multiple of 360°. */
export interface ShiftedWindow extends PixelWindow {
  lonShiftDeg: number;
}

/** A tolerance in cells, so that rounding does not lose a post that lies exactly on an edge. */
export const CELL_EPSILON = 1e-5;

/** The cells whose centres lie in `bounds`: two windows if the bounds reach the grid from both sides of 180°. */
export function windowsWithin(grid: Grid, bounds: Bounds): ShiftedWindow[] {
  const first = (edge: number): number => Math.max(Math.ceil(edge - 0.5 - CELL_EPSILON), 0);
  const end = (edge: number, count: number): number => Math.min(Math.floor(edge + 0.5 + CELL_EPSILON), count);
  const top = first((grid.north - bounds.north) / grid.stepLat);
  const rows = end((grid.north - bounds.south) / grid.stepLat, grid.rows) - top;
  if (rows <= 0) return [];
  const whole = { ...bounds, west: grid.west, east: grid.west + grid.columns * grid.stepLon };
  return lonShiftsBetween(whole, bounds)
    .map((lonShiftDeg) => {
      const left = first((bounds.west + lonShiftDeg - grid.west) / grid.stepLon);
      const columns = end((bounds.east + lonShiftDeg - grid.west) / grid.stepLon, grid.columns) - left;
      return { left, top, columns, rows, lonShiftDeg };
    })
    .filter(({ columns }) => columns > 0);
}

/** The two halves of a window, cut across its longer side. */
export function splitWindow<Part extends PixelWindow>(window: Part): [Part, Part] {
  const { left, top, columns, rows } = window;
  const half = Math.max(columns, rows) >> 1;
  return columns > rows
    ? [
        { ...window, columns: half },
        { ...window, left: left + half, columns: columns - half },
      ]
    : [
        { ...window, rows: half },
        { ...window, top: top + half, rows: rows - half },
      ];
}
