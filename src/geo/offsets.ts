import { fastAtan2 } from '../core/fast-math';
import { EARTH_RADIUS_M } from './sphere';

const KNOT_M = 2000;
const MAX_KNOT_POSTS = 64;

/** A ray is placed exactly at a knot every this many posts, and linearly in between, which errs by centimetres. */
export function postsPerKnot(spacingM: number): number {
  return Math.min(Math.max(Math.floor(KNOT_M / spacingM), 1), MAX_KNOT_POSTS);
}

/**
 * The direct and inverse great-circle problems, with places as offsets in radians from one origin. Nothing here
 * subtracts two absolute coordinates, so the WGSL twin keeps millimetres in f32. The methods store their results in the
 * fields, which avoids allocating an object for each cell.
 */
export class GreatCircleOffsets {
  latRad = 0.5;
  lonRad = 0.5;
  distanceM = 0.5;
  /** Clockwise from north, in (−π, π]. */
  azimuthRad = 0.5;

  constructor(
    private readonly sinLat: number,
    private readonly cosLat: number,
  ) {}

  /** Finds `latRad` and `lonRad` of the place `rangeM` away on an azimuth. The way must not pass a pole. */
  solveDirect(sinAzimuth: number, cosAzimuth: number, rangeM: number): void {
    const angle = rangeM / EARTH_RADIUS_M;
    const sinAngle = Math.sin(angle);
    const north = sinAngle * cosAzimuth;
    const x = this.cosLat * Math.cos(angle) - this.sinLat * north;
    const y = sinAngle * sinAzimuth;
    this.latRad = Math.asin(north - (this.sinLat * y * y) / (Math.sqrt(x * x + y * y) + x));
    this.lonRad = Math.atan2(y, x);
  }

  /** Finds `distanceM`, by the haversine formula, and `azimuthRad`, from the sine and cosine of half of each offset. */
  solveInverse(sinHalfLat: number, cosHalfLat: number, sinHalfLon: number, cosHalfLon: number): void {
    const sinDelta = 2 * sinHalfLat * cosHalfLat;
    const cosThere = this.cosLat * (1 - 2 * sinHalfLat * sinHalfLat) - this.sinLat * sinDelta;
    const across = cosThere * sinHalfLon * sinHalfLon;
    const haversine = sinHalfLat * sinHalfLat + this.cosLat * across;
    // The series of the arcsine, which is good to a millimetre out to 1,000 km.
    const series = 1 + haversine * (1 / 6 + haversine * (3 / 40 + (haversine * 15) / 336));
    this.distanceM = 2 * EARTH_RADIUS_M * Math.sqrt(haversine) * series;
    this.azimuthRad = fastAtan2(2 * cosThere * sinHalfLon * cosHalfLon, sinDelta + 2 * this.sinLat * across);
  }
}
