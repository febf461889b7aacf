import { cellAreaM2, type Raster } from '../geo/grid';
import { meetsThreshold, type Threshold } from '../layers/threshold';
import { type Region, regionAreaM2, regionMask } from './region';

/** True area of the cells that meet the threshold. */
export function coveredAreaM2({ grid, values }: Raster, threshold: Threshold): number {
  let areaM2 = 0;
  for (let row = 0; row < grid.rows; row++) {
    let cells = 0;
    for (let i = row * grid.columns; i < (row + 1) * grid.columns; i++)
      if (meetsThreshold(values[i], threshold)) cells++;
    areaM2 += cells * cellAreaM2(grid, row);
  }
  return areaM2;
}

export interface StatisticsRequest {
  raster: Raster;
  threshold: Threshold;
  /** What the threshold is held against, if not the raster's own values. */
  judged?: ArrayLike<number>;
  /** Rising values that part the signal classes. A value on an edge belongs to the class above it. */
  classEdges: readonly number[];
  /** For each cell, the number of the sector that serves it best. */
  servers?: ArrayLike<number>;
  hasLineOfSight?: (cell: number) => boolean;
  /** Without one, the whole map. */
  region?: Region;
}

export interface Statistics {
  /** Area that has a value. */
  areaM2: number;
  /** Area of the region that has none: beyond every site's radius, or without terrain. 0 for the whole map. */
  uncomputedAreaM2: number;
  coveredAreaM2: number;
  lineOfSightAreaM2?: number;
  /** One more than there are edges, lowest class first. */
  classAreasM2: number[];
  /** Covered area by the number of the sector that serves it. */
  serverAreasM2: Map<number, number>;
  /** The mean is weighted by area and taken in the layer's own unit, decibels included. Absent without any value. */
  values?: { min: number; mean: number; max: number };
}

/** What of a region has no value: its empty cells, and the part that hangs over the grid. */
function uncomputedAreaM2(region: Region, computedM2: number, emptyM2: number, touchesRim: boolean): number {
  return touchesRim || computedM2 + emptyM2 === 0 ? Math.max(regionAreaM2(region) - computedM2, emptyM2) : emptyM2;
}

export function mapStatistics(request: StatisticsRequest): Statistics {
  const { raster, threshold, judged = raster.values, classEdges, servers, hasLineOfSight, region } = request;
  const { grid, values } = raster;
  const mask = region && regionMask(grid, region);
  const classAreasM2 = new Array<number>(classEdges.length + 1).fill(0);
  const serverAreasM2 = new Map<number, number>();
  const total = { area: 0, empty: 0, covered: 0, seen: 0, weighted: 0, min: Infinity, max: -Infinity };
  let touchesRim = false;
  for (let row = 0; row < grid.rows; row++) {
    const area = cellAreaM2(grid, row);
    for (let column = 0, i = row * grid.columns; column < grid.columns; column++, i++) {
      if (mask && !mask[i]) continue;
      touchesRim ||= row === 0 || column === 0 || row === grid.rows - 1 || column === grid.columns - 1;
      const value = values[i];
      if (Number.isNaN(value)) {
        total.empty += area;
        continue;
      }
      total.area += area;
      total.weighted += area * value;
      total.min = Math.min(total.min, value);
      total.max = Math.max(total.max, value);
      if (hasLineOfSight?.(i)) total.seen += area;
      let signalClass = 0;
      while (signalClass < classEdges.length && value >= classEdges[signalClass]) signalClass++;
      classAreasM2[signalClass] += area;
      if (!meetsThreshold(judged[i], threshold)) continue;
      total.covered += area;
      if (servers) serverAreasM2.set(servers[i], (serverAreasM2.get(servers[i]) ?? 0) + area);
    }
  }
  return {
    areaM2: total.area,
    uncomputedAreaM2: region ? uncomputedAreaM2(region, total.area, total.empty, touchesRim) : 0,
    coveredAreaM2: total.covered,
    lineOfSightAreaM2: hasLineOfSight && total.seen,
    classAreasM2,
    serverAreasM2,
    values: total.area > 0 ? { min: total.min, mean: total.weighted / total.area, max: total.max } : undefined,
  };
}
