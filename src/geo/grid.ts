import { clamp, DEGREES_PER_RADIAN, RADIANS_PER_DEGREE } from '../core/math';
import { EARTH_RADIUS_M, type LatLon, METRES_PER_DEGREE } from './sphere';

/** Degrees. `west < east` always: an area across the antimeridian runs past ±180 (179 to 181, say). */
export interface Bounds {
  west: number;
  south: number;
  east: number;
  north: number;
}

/**
 * Cells of equal size in latitude and longitude, stored row by row from the north-west.
 * `west` and `north` are outer edges; a cell's value belongs to its centre, half a step further in.
 */
export interface Grid {
  west: number;
  north: number;
  stepLon: number;
  stepLat: number;
  columns: number;
  rows: number;
}

/** One value for each cell of a grid. In a `Float32Array`, NaN means that there is none. */
export interface Raster<Values = Float32Array> {
  grid: Grid;
  values: Values;
}

export function cellCount(grid: Pick<Grid, 'columns' | 'rows'>): number {
  return grid.columns * grid.rows;
}

export function rowSpacingM({ stepLat }: Pick<Grid, 'stepLat'>): number {
  return stepLat * METRES_PER_DEGREE;
}

export function gridBounds(grid: Grid): Bounds {
  const { west, north } = grid;
  return { west, north, east: west + grid.columns * grid.stepLon, south: north - grid.rows * grid.stepLat };
}

/**
 * The centre of a cell. The longitude runs on past ±180 where the grid does.
 *
 * @example
 * ```ts
 * const { lat, lon } = cellCentre(coverage.grid, 0, 0); // the north-west cell
 * ```
 */
export function cellCentre(grid: Grid, column: number, row: number): LatLon {
  return { lat: grid.north - (row + 0.5) * grid.stepLat, lon: grid.west + (column + 0.5) * grid.stepLon };
}

/** The centre of the cell that has this index in a raster's values. */
export function cellCentreAt(grid: Grid, cell: number): LatLon {
  return cellCentre(grid, cell % grid.columns, Math.floor(cell / grid.columns));
}

export function cellAreaM2(grid: Grid, row: number): number {
  const sinEdge = (edge: number): number =>
    Math.sin(clamp(grid.north - edge * grid.stepLat, -90, 90) * RADIANS_PER_DEGREE);
  return EARTH_RADIUS_M ** 2 * grid.stepLon * RADIANS_PER_DEGREE * (sinEdge(row) - sinEdge(row + 1));
}

/** `lon` plus the multiple of 360° that brings it nearest to `referenceLon`. */
export function unwrapLon(lon: number, referenceLon: number): number {
  return lon + 360 * Math.round((referenceLon - lon) / 360);
}

/** Where a place lies in units of cells, with cell centres on whole numbers. */
export function gridPosition(grid: Grid, place: LatLon): { column: number; row: number } {
  const lon = unwrapLon(place.lon, grid.west + (grid.columns * grid.stepLon) / 2);
  return { column: (lon - grid.west) / grid.stepLon - 0.5, row: (grid.north - place.lat) / grid.stepLat - 0.5 };
}

/**
 * Index of the cell that holds a place, or undefined outside the grid.
 *
 * @example
 * ```ts
 * const cell = cellAt(coverage.grid, { lat: 36.59, lon: -84.25 });
 * if (cell !== undefined) console.log(coverage.powerDbm[cell]);
 * ```
 */
export function cellAt(grid: Grid, place: LatLon): number | undefined {
  const position = gridPosition(grid, place);
  const column = Math.round(position.column);
  const row = Math.round(position.row);
  return column >= 0 && column < grid.columns && row >= 0 && row < grid.rows ? row * grid.columns + column : undefined;
}

/** The value of the cell that holds a place, or NaN outside the grid. `valueAt` interpolates instead. */
export function cellValue({ grid, values }: { grid: Grid; values: ArrayLike<number> }, place: LatLon): number {
  return values[cellAt(grid, place) ?? -1] ?? Number.NaN;
}

/** Bilinear value at a `gridPosition`. The outer half cell takes the edge's value; beyond it the answer is NaN. */
export function interpolateBilinear(raster: Raster, column: number, row: number): number {
  const { columns, rows } = raster.grid;
  if (!(column >= -0.5 && column <= columns - 0.5 && row >= -0.5 && row <= rows - 0.5)) return Number.NaN;
  const x = Math.max(column, 0);
  const y = Math.max(row, 0);
  const left = x | 0;
  const top = y | 0;
  const right = left + 1 < columns ? 1 : 0;
  const below = top + 1 < rows ? columns : 0;
  const { values } = raster;
  const i = top * columns + left;
  const upper = values[i] + (values[i + right] - values[i]) * (x - left);
  const lower = values[i + below] + (values[i + below + right] - values[i + below]) * (x - left);
  return upper + (lower - upper) * (y - top);
}

export function valueAt(raster: Raster, place: LatLon): number {
  const { column, row } = gridPosition(raster.grid, place);
  return interpolateBilinear(raster, column, row);
}

/** The box round a circle on the sphere. A circle that holds a pole spans every longitude. */
export function circleBounds(centre: LatLon, radiusM: number): Bounds {
  const angle = radiusM / EARTH_RADIUS_M;
  const halfLat = angle * DEGREES_PER_RADIAN;
  const halfLon =
    Math.abs(centre.lat) + halfLat >= 90
      ? 180
      : Math.asin(Math.sin(angle) / Math.cos(centre.lat * RADIANS_PER_DEGREE)) * DEGREES_PER_RADIAN;
  return {
    west: centre.lon - halfLon,
    east: centre.lon + halfLon,
    south: Math.max(centre.lat - halfLat, -90),
    north: Math.min(centre.lat + halfLat, 90),
  };
}

/** Whether `inner` lies wholly in `outer`. Their longitudes may differ by a multiple of 360°. */
export function containsBounds(outer: Bounds, inner: Bounds): boolean {
  const west = unwrapLon(inner.west, (outer.west + outer.east) / 2);
  const east = west + inner.east - inner.west;
  return west >= outer.west && east <= outer.east && inner.south >= outer.south && inner.north <= outer.north;
}
