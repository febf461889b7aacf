import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE, wrap, wrapSignedDeg } from '../core/math';

/** Mean earth radius. Models whose standard fixes another one scale `centralAngleRad` themselves. */
export const EARTH_RADIUS_M = 6_371_000;
export const METRES_PER_DEGREE = EARTH_RADIUS_M * RADIANS_PER_DEGREE;

/** Degrees, north and east positive. */
export interface LatLon {
  lat: number;
  lon: number;
}

/** The angle between two places at the earth's centre, by the haversine formula. */
export function centralAngleRad(from: LatLon, to: LatLon): number {
  const north = Math.sin(((to.lat - from.lat) * RADIANS_PER_DEGREE) / 2);
  const east = Math.sin(((to.lon - from.lon) * RADIANS_PER_DEGREE) / 2);
  const cosines = Math.cos(from.lat * RADIANS_PER_DEGREE) * Math.cos(to.lat * RADIANS_PER_DEGREE);
  const haversine = Math.min(north * north + cosines * east * east, 1);
  return 2 * Math.atan2(Math.sqrt(haversine), Math.sqrt(1 - haversine));
}

/**
 * The great-circle distance in metres, on a sphere of radius 6,371 km.
 *
 * @example
 * ```ts
 * distanceM({ lat: 0, lon: 0 }, { lat: 1, lon: 0 }); // about 111,195
 * ```
 */
export function distanceM(from: LatLon, to: LatLon): number {
  return EARTH_RADIUS_M * centralAngleRad(from, to);
}

/**
 * Initial bearing clockwise from north, in [0, 360). It is 0 between equal places.
 *
 * @example
 * ```ts
 * bearingDeg({ lat: 0, lon: 0 }, { lat: 0, lon: 1 }); // 90
 * ```
 */
export function bearingDeg(from: LatLon, to: LatLon): number {
  const deltaLon = (to.lon - from.lon) * RADIANS_PER_DEGREE;
  const cosTo = Math.cos(to.lat * RADIANS_PER_DEGREE);
  // The usual cos·sin − sin·cos·cos, rearranged so that nothing cancels over short distances.
  const north =
    Math.sin((to.lat - from.lat) * RADIANS_PER_DEGREE) +
    2 * Math.sin(from.lat * RADIANS_PER_DEGREE) * cosTo * Math.sin(deltaLon / 2) ** 2;
  return wrap(Math.atan2(Math.sin(deltaLon) * cosTo, north) * DEGREES_PER_RADIAN, 360);
}

/**
 * The place `rangeM` along the great circle that leaves `from` on `azimuthDeg`. Its longitude is in [-180, 180).
 *
 * @example
 * ```ts
 * const fiveKmEast = destination(site, 90, 5000);
 * ```
 */
export function destination(from: LatLon, azimuthDeg: number, rangeM: number): LatLon {
  const lat = from.lat * RADIANS_PER_DEGREE;
  const azimuth = azimuthDeg * RADIANS_PER_DEGREE;
  const angle = rangeM / EARTH_RADIUS_M;
  const north = Math.sin(angle) * Math.cos(azimuth);
  const x = Math.cos(lat) * Math.cos(angle) - Math.sin(lat) * north;
  const y = Math.sin(angle) * Math.sin(azimuth);
  const z = Math.sin(lat) * Math.cos(angle) + Math.cos(lat) * north;
  return {
    lat: Math.atan2(z, Math.sqrt(x * x + y * y)) * DEGREES_PER_RADIAN,
    lon: wrapSignedDeg(from.lon + Math.atan2(y, x) * DEGREES_PER_RADIAN),
  };
}
