import { RADIANS_PER_DEGREE } from '../../../../core/math';
import { cellCentreAt, cellCount, type Grid, type Raster, unwrapLon } from '../../../../geo/grid';
import {
  bearingDeg,
  centralAngleRad,
  destination,
  distanceM,
  EARTH_RADIUS_M,
  type LatLon,
} from '../../../../geo/sphere';
import type { MapPosition } from '../../../state/map-content';

const STEPS = 360;
const CIRCUMFERENCE_M = 2 * Math.PI * EARTH_RADIUS_M;
const SUN_GRID: Grid = { west: -180, north: 90, stepLon: 2, stepLat: 2, columns: 180, rows: 90 };

/** Longitudes run on past ±180, so that a line has no jump. */
function trace(placeAt: (share: number) => LatLon): MapPosition[] {
  let lastLon = placeAt(0).lon;
  return Array.from({ length: STEPS + 1 }, (_, step) => {
    const { lat, lon } = placeAt(step / STEPS);
    lastLon = unwrapLon(lon, lastLon);
    return [lastLon, lat, 0];
  });
}

export function greatCircleLine(from: LatLon, to: LatLon, longPath: boolean): MapPosition[] {
  const azimuthDeg = bearingDeg(from, to);
  const lengthM = distanceM(from, to) - (longPath ? CIRCUMFERENCE_M : 0);
  return trace((share) => destination(from, azimuthDeg, share * lengthM));
}

/** Where the sun is on the horizon. */
export function terminator(sun: LatLon): MapPosition[] {
  return trace((share) => destination(sun, 360 * share, CIRCUMFERENCE_M / 4));
}

/** The sun's elevation round the world, in degrees. */
export function sunElevations(sun: LatLon): Raster {
  const values = Float32Array.from({ length: cellCount(SUN_GRID) }, (_, cell) => {
    const place = cellCentreAt(SUN_GRID, cell);
    return 90 - centralAngleRad(sun, place) / RADIANS_PER_DEGREE;
  });
  return { grid: SUN_GRID, values };
}
