import { RADIANS_PER_DEGREE } from '../../core/math';
import type { Raster } from '../../geo/grid';
import { METRES_PER_DEGREE } from '../../geo/sphere';

/** A wider hole could hide a whole hill, so it stays unknown. */
export const MAX_VOID_WIDTH_M = 2000;

/** The cells of one row or column, and the distance between them. */
interface Line {
  start: number;
  stride: number;
  count: number;
  stepM: number;
}

type Estimates = Map<number, { sum: number; weight: number }>;

function bridgeGaps(values: Float32Array, { start, stride, count, stepM }: Line, estimates: Estimates): void {
  for (let known = -1, i = 0; i < count; i++) {
    const after = values[start + i * stride];
    if (Number.isNaN(after)) continue;
    const span = i - known;
    if (known >= 0 && span > 1 && (span - 1) * stepM <= MAX_VOID_WIDTH_M) {
      const before = values[start + known * stride];
      for (let step = 1; step < span; step++) {
        const cell = start + (known + step) * stride;
        // Linear interpolation errs in proportion to the product of the distances to its two ends.
        const weight = 1 / (step * (span - step) * stepM ** 2);
        const estimate = estimates.get(cell) ?? { sum: 0, weight: 0 };
        estimate.sum += weight * (before + ((after - before) * step) / span);
        estimate.weight += weight;
        estimates.set(cell, estimate);
      }
    }
    known = i;
  }
}

/** Interpolates across holes that have ground on both sides, along rows and columns. Gives the cells it filled. */
export function fillVoids({ grid, values }: Raster): number {
  const { columns, rows } = grid;
  const estimates: Estimates = new Map();
  for (let row = 0; row < rows; row++) {
    const cosLat = Math.cos((grid.north - (row + 0.5) * grid.stepLat) * RADIANS_PER_DEGREE);
    const stepM = Math.max(grid.stepLon * METRES_PER_DEGREE * cosLat, 1e-3);
    bridgeGaps(values, { start: row * columns, stride: 1, count: columns, stepM }, estimates);
  }
  const stepM = grid.stepLat * METRES_PER_DEGREE;
  for (let start = 0; start < columns; start++) {
    bridgeGaps(values, { start, stride: columns, count: rows, stepM }, estimates);
  }
  for (const [cell, { sum, weight }] of estimates) values[cell] = sum / weight;
  return estimates.size;
}
