import { RADIANS_PER_DEGREE } from '../../core/math';
import { type Bounds, gridBounds, type Raster, rowSpacingM } from '../../geo/grid';
import { postsPerKnot } from '../../geo/offsets';
import { type RasterTransform, rasterTransform } from '../../geo/raster-transform';
import { distanceM, type LatLon } from '../../geo/sphere';
import type { SiteClutter } from './setup';

/** Roofs are sampled at steps of the distance from the site divided by this, so detail falls off evenly. */
export const ROOF_SAMPLES_PER_RANGE = 500;
/** The longest step, which keeps a house from slipping between two samples. */
const MAX_STEP_M = 8;
const MAX_STEPS = 128;
/** Room on a hull for corners of roofs, beyond one vertex for each post. */
const SPARE_VERTICES = 64;

/** How the rays of one site sample the rasters of roofs and land cover. WGSL has the same struct. */
export interface ClutterSampling {
  roofs: RasterTransform;
  cover: RasterTransform;
  sinLat: number;
  cosLat: number;
  posts: number;
  postsPerKnot: number;
  /** The side of a cell of the roofs. */
  cellM: number;
  /** Limits on the number of samples from one post to the next. */
  minSteps: number;
  maxSteps: number;
  /** Beyond this post no ray meets a roof, so one sample for each post is enough. */
  lastRoofPost: number;
  hullCapacity: number;
  enclosingRoof: number;
  wallCount: number;
}

const NO_RASTER: RasterTransform = { column: 0, row: 0, columnsPerRad: 0, rowsPerRad: 0, columns: 0, rows: 0 };

function furthestM(site: LatLon, { west, south, east, north }: Bounds): number {
  return Math.max(...[west, east].flatMap((lon) => [south, north].map((lat) => distanceM(site, { lat, lon }))));
}

export function clutterSampling(
  site: LatLon,
  { roofs, cover, enclosingRoof, walls }: SiteClutter,
  posts: number,
  spacingM: number,
): ClutterSampling {
  const cellM = roofs ? rowSpacingM(roofs.grid) : spacingM;
  const maxSteps = Math.min(Math.ceil(spacingM / cellM - 1e-6), MAX_STEPS);
  return {
    roofs: roofs ? rasterTransform(roofs.grid, site) : NO_RASTER,
    cover: cover ? rasterTransform(cover.grid, site) : NO_RASTER,
    sinLat: Math.sin(site.lat * RADIANS_PER_DEGREE),
    cosLat: Math.cos(site.lat * RADIANS_PER_DEGREE),
    posts,
    postsPerKnot: postsPerKnot(spacingM),
    cellM,
    minSteps: Math.min(Math.ceil(spacingM / MAX_STEP_M), maxSteps),
    maxSteps,
    lastRoofPost: roofs ? Math.ceil(furthestM(site, gridBounds(roofs.grid)) / spacingM) + 1 : 0,
    hullCapacity: posts + SPARE_VERTICES,
    enclosingRoof,
    wallCount: walls.length,
  };
}

/** The value of the cell at an offset from the site, or 0 outside the raster. */
export function cellValue(
  raster: Raster<Uint8Array | Uint16Array> | undefined,
  transform: RasterTransform,
  lonRad: number,
  latRad: number,
): number {
  const column = transform.column + lonRad * transform.columnsPerRad + 0.5;
  const row = transform.row - latRad * transform.rowsPerRad + 0.5;
  const isInside = column >= 0 && row >= 0 && column < transform.columns && row < transform.rows;
  return raster && isInside ? raster.values[(row | 0) * transform.columns + (column | 0)] : 0;
}
