import { RADIANS_PER_DEGREE } from '../../core/math';
import { cellCentre, type Grid, unwrapLon } from '../../geo/grid';
import { GreatCircleOffsets } from '../../geo/offsets';
import type { LatLon } from '../../geo/sphere';

/** The receiver is never nearer than this post, so that a model always has ground between the antennas. */
export const MIN_RECEIVER_POST = 2;

/**
 * The rays from a site, no more than a cell apart at the rim, and the cells that they serve: each cell takes the
 * nearest post of the nearest ray. It fills the WGSL struct of the same name.
 */
export interface RadialGrid {
  rays: number;
  posts: number;
  spacingM: number;
  radiusM: number;
  latDeg: number;
  sinLat: number;
  cosLat: number;
  columns: number;
  rows: number;
  /** From the site to the centre of the first cell, and from one cell to the next. */
  firstLonRad: number;
  firstLatRad: number;
  stepLonRad: number;
  stepLatRad: number;
}

/** The rays from `first` up to `end`. */
export interface RadialRange {
  first: number;
  end: number;
}

export function postCount(radiusM: number, spacingM: number): number {
  return Math.max(Math.round(radiusM / spacingM), MIN_RECEIVER_POST) + 1;
}

export function makeRadialGrid(site: LatLon, grid: Grid, radiusM: number, spacingM: number): RadialGrid {
  const posts = postCount(radiusM, spacingM);
  const first = cellCentre(grid, 0, 0);
  return {
    // A multiple of four, so that rays run due north, east, south and west.
    rays: 4 * Math.ceil((Math.PI / 2) * (posts - 1)),
    posts,
    spacingM,
    radiusM,
    latDeg: site.lat,
    sinLat: Math.sin(site.lat * RADIANS_PER_DEGREE),
    cosLat: Math.cos(site.lat * RADIANS_PER_DEGREE),
    columns: grid.columns,
    rows: grid.rows,
    firstLonRad: (unwrapLon(first.lon, site.lon) - site.lon) * RADIANS_PER_DEGREE,
    firstLatRad: (first.lat - site.lat) * RADIANS_PER_DEGREE,
    stepLonRad: grid.stepLon * RADIANS_PER_DEGREE,
    stepLatRad: grid.stepLat * RADIANS_PER_DEGREE,
  };
}

export function nearestRay({ rays }: RadialGrid, azimuthRad: number): number {
  return (((azimuthRad * (0.5 / Math.PI) + 1) * rays + 0.5) | 0) % rays;
}

export function splitRadials({ rays }: RadialGrid, count: number): RadialRange[] {
  const edge = (i: number): number => Math.round((i * rays) / count);
  return Array.from({ length: count }, (_, i) => ({ first: edge(i), end: edge(i + 1) })).filter((w) => w.end > w.first);
}

/** For each row, a first and a last column that enclose the range's cells, found by walking its outline. */
export function columnSpans(
  radials: RadialGrid,
  { first, end }: RadialRange,
): { lefts: Int32Array; rights: Int32Array } {
  const { rays, posts, spacingM, columns, rows } = radials;
  const lefts = new Int32Array(rows).fill(columns);
  const rights = new Int32Array(rows).fill(-1);
  const offsets = new GreatCircleOffsets(radials.sinLat, radials.cosLat);
  // A post's step spans this many columns at the edge nearest to the pole.
  const poleward = Math.abs(radials.latDeg) * RADIANS_PER_DEGREE + posts * radials.stepLatRad;
  const slack = 1 + Math.ceil(radials.stepLatRad / (radials.stepLonRad * Math.cos(poleward)));
  const mark = (ray: number, post: number): void => {
    const azimuth = (2 * Math.PI * (ray - 0.5)) / rays;
    offsets.solveDirect(Math.sin(azimuth), Math.cos(azimuth), post * spacingM);
    const column = Math.round((offsets.lonRad - radials.firstLonRad) / radials.stepLonRad);
    const middle = Math.round((radials.firstLatRad - offsets.latRad) / radials.stepLatRad);
    for (let row = Math.max(middle - 1, 0); row <= Math.min(middle + 1, rows - 1); row++) {
      lefts[row] = Math.min(lefts[row], Math.max(column - slack, 0));
      rights[row] = Math.max(rights[row], Math.min(column + slack, columns - 1));
    }
  };
  for (let post = 0; post < posts; post++) {
    mark(first, post);
    mark(end, post);
  }
  for (let ray = first; ray <= end; ray++) mark(ray, posts);
  return { lefts, rights };
}
