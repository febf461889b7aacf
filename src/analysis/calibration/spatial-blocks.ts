import { RADIANS_PER_DEGREE } from '../../core/math';
import { unwrapLon } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';

function span(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
}

/** Cuts across the longer side, as near the median as keeps the points of one place together. */
function halve<Point extends LatLon>(points: readonly Point[]): Point[][] {
  const [first] = points;
  const east = (point: Point): number => unwrapLon(point.lon, first.lon) * Math.cos(first.lat * RADIANS_PER_DEGREE);
  const north = (point: Point): number => point.lat;
  const along = span(points.map(east)) > span(points.map(north)) ? east : north;
  const sorted = points.toSorted((a, b) => along(a) - along(b));
  const middle = sorted.length / 2;
  let cut = 0;
  for (let i = 1; i < sorted.length; i++) {
    if (along(sorted[i]) > along(sorted[i - 1]) && Math.abs(i - middle) < Math.abs(cut - middle)) cut = i;
  }
  return cut === 0 ? [sorted] : [sorted.slice(0, cut), sorted.slice(cut)];
}

/**
 * Splits the points into up to 2^`halvings` rectangles of about equal count, for spatial cross-validation. The
 * shadowing of neighbouring points is correlated, so they have to be held out together.
 */
export function spatialBlocks<Point extends LatLon>(points: readonly Point[], halvings: number): Point[][] {
  if (points.length === 0) return [];
  if (halvings === 0) return [[...points]];
  return halve(points).flatMap((half) => spatialBlocks(half, halvings - 1));
}
