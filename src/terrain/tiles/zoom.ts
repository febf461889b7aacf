import { clamp, RADIANS_PER_DEGREE } from '../../core/math';
import type { Bounds } from '../../geo/grid';
import { mercatorX, mercatorY } from '../../geo/mercator';
import { METRES_PER_DEGREE } from '../../geo/sphere';
import { RESOLUTION_TOLERANCE } from '../elevation/surface-grid';
import type { PostLattice } from '../raster/source';

/** Zoom 15 of 256-pixel tiles, the finest that the default service has. */
const MAX_WORLD_PIXELS = 2 ** 23;
/** For one surface: about 400 tiles of 256 pixels. */
const MAX_PIXELS = 25_000_000;

/** Taken at whole degrees, so that it seldom changes during a drag. */
function cosLatitude({ north, south }: Bounds): number {
  return Math.cos(clamp(Math.round((north + south) / 2), -85, 85) * RADIANS_PER_DEGREE);
}

/** The world's width in pixels at the coarsest zoom that resolves `resolutionM`, or at the finest that is affordable. */
export function worldPixels(bounds: Bounds, resolutionM: number): number {
  const parallelM = 360 * METRES_PER_DEGREE * cosLatitude(bounds);
  const height = clamp(mercatorY(bounds.south), 0, 1) - clamp(mercatorY(bounds.north), 0, 1);
  const fraction = (mercatorX(bounds.east) - mercatorX(bounds.west)) * height;
  let pixels = 256;
  const canDouble = (): boolean => pixels < MAX_WORLD_PIXELS && fraction * (2 * pixels) ** 2 <= MAX_PIXELS;
  while (parallelM / pixels > resolutionM * RESOLUTION_TOLERANCE && canDouble()) pixels *= 2;
  return pixels;
}

/** The tiles' own columns, with rows as far apart on the ground. */
export function tileLattice(bounds: Bounds, resolutionM: number): PostLattice {
  const stepLon = 360 / worldPixels(bounds, resolutionM);
  return { lon: stepLon / 2, lat: 0, stepLon, stepLat: stepLon * cosLatitude(bounds) };
}
