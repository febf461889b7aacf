import { clamp, DEGREES_PER_RADIAN, RADIANS_PER_DEGREE, wrap, wrapSignedDeg } from '../../../core/math';
import type { LatLon } from '../../../geo/sphere';
import { EARTH_RADIUS_KM } from './hop';

export const MAX_POINTS = 5;
/** Ends this close in both coordinates are moved this far apart. */
const MIN_SEPARATION_DEG = 0.03;
/** Nearer the pole than this, a place is put on the prime meridian. */
const POLAR_DEG = 89.9;
/** A place at a pole is moved this many radians off it, some 60 m, so that it has a longitude and a local time. */
const MIN_COS_LAT = 0.00001;
/** The E layer is sampled this far from each end, and the F layer twice as far. */
const E_SAMPLE_ARC = 1000 / EARTH_RADIUS_KM;

/** A unit vector from the earth's centre: x to 0° N 0° E, z to the north pole. */
export class UnitVector {
  x = 1;
  y = 0;
  z = 0;
  cosLat = 1;
}

/** `cosLon` and `sinLon` give the meridian that a place at a pole is taken to be on. */
function setUnitVector(place: UnitVector, x: number, y: number, z: number, cosLon: number, sinLon: number): void {
  const cosLat = Math.sqrt(x * x + y * y);
  const isPole = cosLat < MIN_COS_LAT;
  place.x = isPole ? MIN_COS_LAT * cosLon : x;
  place.y = isPole ? MIN_COS_LAT * sinLon : y;
  place.z = clamp(z, -1, 1);
  place.cosLat = isPole ? MIN_COS_LAT : cosLat;
}

export function unitVectorAt({ lat, lon }: LatLon): UnitVector {
  const place = new UnitVector();
  const cosLat = Math.cos(lat * RADIANS_PER_DEGREE);
  const cosLon = Math.cos(lon * RADIANS_PER_DEGREE);
  const sinLon = Math.sin(lon * RADIANS_PER_DEGREE);
  setUnitVector(place, cosLat * cosLon, cosLat * sinLon, Math.sin(lat * RADIANS_PER_DEGREE), cosLon, sinLon);
  return place;
}

export function toLatLon({ x, y, z }: UnitVector): LatLon {
  return { lat: Math.asin(z) * DEGREES_PER_RADIAN, lon: Math.atan2(y, x) * DEGREES_PER_RADIAN };
}

/** A great circle and its control points. */
export class VoacapPath {
  /** Radians. */
  arc = 0;
  distanceKm = 0;
  txBearingDeg = 0;
  rxBearingDeg = 0;
  /** Where the receiver is taken to be. */
  rxLat = 0;
  rxLon = 0;
  /** 1 to 2000 km, 3 to 4000 km, else 5; from the transmitter to the receiver. */
  pointCount = 1;
  readonly points = Array.from({ length: MAX_POINTS }, () => new UnitVector());
}

function pointArc(path: VoacapPath, point: number): number {
  const fromEnd = path.pointCount - 1 - point;
  if (point === fromEnd) return path.arc / 2;
  return point < fromEnd ? (point + 1) * E_SAMPLE_ARC : path.arc - (fromEnd + 1) * E_SAMPLE_ARC;
}

function placeControlPoints(path: VoacapPath, lat: number, lon: number, north: number, east: number): void {
  const sinLat = Math.sin(lat);
  const cosLat = Math.cos(lat);
  const sinLon = Math.sin(lon);
  const cosLon = Math.cos(lon);
  path.pointCount = 5;
  if (path.distanceKm <= 4000) path.pointCount = path.distanceKm <= 2000.01 ? 1 : 3;
  for (let i = 0; i < path.pointCount; i++) {
    const arc = pointArc(path, i);
    const along = Math.sin(arc);
    const up = Math.cos(arc);
    const outward = cosLat * up - sinLat * along * north;
    const x = outward * cosLon - along * east * sinLon;
    const y = outward * sinLon + along * east * cosLon;
    setUnitVector(path.points[i], x, y, sinLat * up + cosLat * along * north, cosLon, sinLon);
  }
}

/** Finds length, bearings and control points. Between antipodes the short path leaves northward. VOACAP's GEOM. */
export function tracePath(path: VoacapPath, tx: LatLon, rx: LatLon, longPath: boolean): void {
  const isTooClose =
    Math.abs(tx.lat - rx.lat) <= MIN_SEPARATION_DEG && Math.abs(wrapSignedDeg(tx.lon - rx.lon)) <= MIN_SEPARATION_DEG;
  path.rxLat = isTooClose ? tx.lat + (rx.lat < 0 ? MIN_SEPARATION_DEG : -MIN_SEPARATION_DEG) : rx.lat;
  path.rxLon = Math.abs(path.rxLat) > POLAR_DEG ? 0 : rx.lon;
  const txLat = tx.lat * RADIANS_PER_DEGREE;
  const txLon = Math.abs(tx.lat) > POLAR_DEG ? 0 : tx.lon * RADIANS_PER_DEGREE;
  const sinTx = Math.sin(txLat);
  const cosTx = Math.cos(txLat);
  const sinRx = Math.sin(path.rxLat * RADIANS_PER_DEGREE);
  const cosRx = Math.cos(path.rxLat * RADIANS_PER_DEGREE);
  const sinTurn = Math.sin(path.rxLon * RADIANS_PER_DEGREE - txLon);
  const cosTurn = Math.cos(path.rxLon * RADIANS_PER_DEGREE - txLon);
  const toNorth = cosTx * sinRx - sinTx * cosRx * cosTurn;
  const toEast = cosRx * sinTurn;
  const sinArc = Math.sqrt(toNorth * toNorth + toEast * toEast);
  const shortArc = Math.max(Math.atan2(sinArc, sinTx * sinRx + cosTx * cosRx * cosTurn), 0.000001);
  const way = longPath ? -1 : 1;
  const hasBearing = sinArc > 0.0000005;
  const north = way * (hasBearing ? toNorth / sinArc : 1);
  const east = way * (hasBearing ? toEast / sinArc : 0);
  const backNorth = way * (hasBearing ? cosRx * sinTx - sinRx * cosTx * cosTurn : 1);
  const backEast = way * (hasBearing ? -cosTx * sinTurn : 0);
  path.arc = longPath ? 2 * Math.PI - shortArc : shortArc;
  path.distanceKm = path.arc * EARTH_RADIUS_KM;
  path.txBearingDeg = wrap(Math.atan2(east, north) * DEGREES_PER_RADIAN, 360);
  path.rxBearingDeg = wrap(Math.atan2(backEast, backNorth) * DEGREES_PER_RADIAN, 360);
  placeControlPoints(path, txLat, txLon, north, east);
}

export function pathBetween(tx: LatLon, rx: LatLon, longPath: boolean): VoacapPath {
  const path = new VoacapPath();
  tracePath(path, tx, rx, longPath);
  return path;
}
