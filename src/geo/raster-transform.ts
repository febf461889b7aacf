import { RADIANS_PER_DEGREE } from '../core/math';
import { type Grid, gridPosition } from './grid';
import type { LatLon } from './sphere';

/** Maps offsets from a site, in radians, to a raster's columns and rows. WGSL has the same struct. */
export interface RasterTransform {
  column: number;
  row: number;
  columnsPerRad: number;
  rowsPerRad: number;
  columns: number;
  rows: number;
}

export function rasterTransform(grid: Grid, site: LatLon): RasterTransform {
  return {
    ...gridPosition(grid, site),
    columnsPerRad: 1 / (grid.stepLon * RADIANS_PER_DEGREE),
    rowsPerRad: 1 / (grid.stepLat * RADIANS_PER_DEGREE),
    columns: grid.columns,
    rows: grid.rows,
  };
}
