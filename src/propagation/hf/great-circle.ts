import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE } from '../../core/math';
import type { LatLon } from '../../geo/sphere';
import { LookupTable } from './lookup-table';

/** The sphere of the ITU's HF program. */
export const EARTH_RADIUS_KM = 6371.009;
/** Ends closer than this to each other or to antipodes, in radians, define no direction: the path leaves northward. */
const NO_DIRECTION = 1e-9;

/** The first quadrant, against t = y / (x + y). */
const ARC_TANGENT_DEG = new LookupTable((t) => Math.atan2(t, 1 - t) * DEGREES_PER_RADIAN, 0, 1, 4096);

/** `Math.atan2` in degrees, good to 2e-6°. */
export function atan2Deg(y: number, x: number): number {
  const across = Math.abs(x);
  const up = Math.abs(y);
  const acute = ARC_TANGENT_DEG.at(up / (across + up + 1e-300));
  const turned = x < 0 ? 180 - acute : acute;
  return y < 0 ? -turned : turned;
}

/** A place as degrees and as a unit vector: x towards 0° E, y towards 90° E, z towards the north pole. */
export class SpherePoint {
  lat = Number.NaN;
  lon = Number.NaN;
  x = Number.NaN;
  y = Number.NaN;
  z = Number.NaN;
  cosLat = Number.NaN;
}

/** An end of a path. At a pole, north is the direction in which the meridian of its longitude runs on. */
class Endpoint {
  private lat = Number.NaN;
  private lon = Number.NaN;
  sinLat = Number.NaN;
  cosLat = Number.NaN;
  sinLon = Number.NaN;
  cosLon = Number.NaN;

  moveTo({ lat, lon }: LatLon): void {
    if (lat !== this.lat) {
      this.lat = lat;
      this.sinLat = Math.sin(lat * RADIANS_PER_DEGREE);
      this.cosLat = Math.cos(lat * RADIANS_PER_DEGREE);
    }
    if (lon !== this.lon) {
      this.lon = lon;
      this.sinLon = Math.sin(lon * RADIANS_PER_DEGREE);
      this.cosLon = Math.cos(lon * RADIANS_PER_DEGREE);
    }
  }
}

/** The short or the long way from a transmitter to a receiver. One object serves for path after path. */
export class GreatCircle {
  /** At the earth's centre, in radians: up to 2π. */
  angle = Number.NaN;
  txBearingDeg = Number.NaN;
  rxBearingDeg = Number.NaN;
  private readonly tx = new Endpoint();
  private readonly rx = new Endpoint();
  /** Unit vectors to the transmitter, and along the path there. */
  private readonly origin = new SpherePoint();
  private readonly heading = new SpherePoint();

  setEnds(from: LatLon, to: LatLon, longPath: boolean): void {
    const { tx, rx, origin, heading } = this;
    tx.moveTo(from);
    rx.moveTo(to);
    const cosApart = rx.cosLon * tx.cosLon + rx.sinLon * tx.sinLon;
    const east = rx.cosLat * (rx.sinLon * tx.cosLon - rx.cosLon * tx.sinLon);
    const north = tx.cosLat * rx.sinLat - tx.sinLat * rx.cosLat * cosApart;
    const cos = tx.sinLat * rx.sinLat + tx.cosLat * rx.cosLat * cosApart;
    const aside = Math.sqrt(east * east + north * north);
    const sin = longPath ? -aside : aside;
    const eastward = aside < NO_DIRECTION ? 0 : east / sin;
    const northward = aside < NO_DIRECTION ? (longPath ? -1 : 1) : north / sin;
    const shortAngle = Math.atan2(aside, cos);
    this.angle = longPath ? 2 * Math.PI - shortAngle : shortAngle;
    origin.x = tx.cosLat * tx.cosLon;
    origin.y = tx.cosLat * tx.sinLon;
    origin.z = tx.sinLat;
    heading.x = -eastward * tx.sinLon - northward * tx.sinLat * tx.cosLon;
    heading.y = eastward * tx.cosLon - northward * tx.sinLat * tx.sinLon;
    heading.z = northward * tx.cosLat;
    const backX = origin.x * sin - heading.x * cos;
    const backY = origin.y * sin - heading.y * cos;
    const backNorth =
      (origin.z * sin - heading.z * cos) * rx.cosLat - (backX * rx.cosLon + backY * rx.sinLon) * rx.sinLat;
    const txBearingDeg = atan2Deg(eastward, northward);
    const rxBearingDeg = atan2Deg(backY * rx.cosLon - backX * rx.sinLon, backNorth);
    this.txBearingDeg = txBearingDeg < 0 ? txBearingDeg + 360 : txBearingDeg;
    this.rxBearingDeg = rxBearingDeg < 0 ? rxBearingDeg + 360 : rxBearingDeg;
  }

  /** Sets the vector of `point` to the place whose angle from the transmitter has this cosine and sine. */
  pointAlong(point: SpherePoint, cos: number, sin: number): void {
    const { origin, heading } = this;
    point.x = origin.x * cos + heading.x * sin;
    point.y = origin.y * cos + heading.y * sin;
    point.z = origin.z * cos + heading.z * sin;
  }

  /** How much the path runs north–south at an angle from the transmitter: 0 due east or west, 1 along a meridian. */
  meridionalFraction(angle: number): number {
    const { origin, heading } = this;
    const north = heading.z * Math.cos(angle) - origin.z * Math.sin(angle);
    return atan2Deg(Math.abs(north), Math.abs(origin.x * heading.y - origin.y * heading.x)) / 90;
  }
}

/** Fills in the degrees of a point from its vector. */
export function findLatLon(point: SpherePoint): void {
  const { x, y, z } = point;
  point.cosLat = Math.sqrt(x * x + y * y);
  point.lat = atan2Deg(z, point.cosLat);
  point.lon = atan2Deg(y, x);
}
