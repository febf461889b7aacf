import { cellAreaM2, type Raster } from '../geo/grid';
import { meetsThreshold, type Threshold } from '../layers/threshold';
import { type Region, regionMask } from './region';

/** The true area of the cells that meet the threshold, within the region if one is given. */
export function coveredAreaM2({ grid, values }: Raster, threshold: Threshold, region?: Region): number {
  const mask = region && regionMask(grid, region);
  let areaM2 = 0;
  for (let row = 0; row < grid.rows; row++) {
    let cells = 0;
    for (let i = row * grid.columns; i < (row + 1) * grid.columns; i++) {
      if (meetsThreshold(values[i], threshold) && (!mask || mask[i])) cells++;
    }
    areaM2 += cells * cellAreaM2(grid, row);
  }
  return areaM2;
}

/** The true area of each value in a raster of categories. */
export function areasByValueM2({ grid, values }: Raster): Map<number, number> {
  const areasM2 = new Map<number, number>();
  for (let row = 0; row < grid.rows; row++) {
    const areaM2 = cellAreaM2(grid, row);
    for (const value of values.subarray(row * grid.columns, (row + 1) * grid.columns)) {
      if (!Number.isNaN(value)) areasM2.set(value, (areasM2.get(value) ?? 0) + areaM2);
    }
  }
  return areasM2;
}
