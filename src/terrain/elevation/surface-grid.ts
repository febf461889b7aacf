import { RADIANS_PER_DEGREE } from '../../core/math';
import { type Bounds, cellCount, type Grid, rowSpacingM } from '../../geo/grid';
import { METRES_PER_DEGREE } from '../../geo/sphere';
import { CELL_EPSILON } from '../../geo/window';
import type { PostLattice } from '../raster/source';

/** As float32 this fits the largest buffer binding that every WebGPU device offers. */
const MAX_POSTS = 30_000_000;

/** Posts this much further apart than was asked for still count as that resolution: 3″ are 92.7 m. */
export const RESOLUTION_TOLERANCE = 1.1;

/** The posts that just enclose `bounds`. They do not depend on the bounds, so a dragged site sees the same ground. */
export function enclosingGrid(bounds: Bounds, { lon, lat, stepLon, stepLat }: PostLattice): Grid {
  const left = Math.floor((bounds.west - lon) / stepLon + CELL_EPSILON);
  const top = Math.floor((lat - bounds.north) / stepLat + CELL_EPSILON);
  return {
    west: lon + (left - 0.5) * stepLon,
    north: lat - (top - 0.5) * stepLat,
    stepLon,
    stepLat,
    columns: Math.max(Math.ceil((bounds.east - lon) / stepLon - CELL_EPSILON) - left + 1, 1),
    rows: Math.max(Math.ceil((lat - bounds.south) / stepLat - CELL_EPSILON) - top + 1, 1),
  };
}

/**
 * The grid of a surface: the source's own posts or, where those are finer than needed, every nth of them. Posts are
 * picked rather than averaged, since averaging lowers every ridge and fills every valley.
 */
export function surfaceGrid(bounds: Bounds, lattice: PostLattice, resolutionM: number): Grid {
  const cosLat = Math.cos(((bounds.north + bounds.south) / 2) * RADIANS_PER_DEGREE);
  const eastM = Math.max(lattice.stepLon * METRES_PER_DEGREE * cosLat, rowSpacingM(lattice) / 1000);
  const finest = Math.max(Math.floor((resolutionM * RESOLUTION_TOLERANCE) / rowSpacingM(lattice)), 1);
  for (let stride = finest; ; stride = Math.ceil(stride * 1.02)) {
    // Meridians close in towards the poles, where columns are thinned until they are half as far apart as needed.
    const neededM = stride > finest ? stride * rowSpacingM(lattice) : resolutionM;
    const columnStride = Math.max(stride, Math.floor(neededM / (2 * eastM)));
    const steps = { stepLat: lattice.stepLat * stride, stepLon: lattice.stepLon * columnStride };
    const grid = enclosingGrid(bounds, { ...lattice, ...steps });
    if (cellCount(grid) <= MAX_POSTS) return grid;
  }
}
