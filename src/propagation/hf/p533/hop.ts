import { RADIANS_PER_DEGREE } from '../../../core/math';
import { atan2Deg, EARTH_RADIUS_KM } from '../great-circle';

export const E_LAYER_KM = 110;
export const ABSORBING_KM = 90;
const MIN_ELEVATION_DEG = 3;
export const MAX_HOP_KM = 4000;

/** The ground range of a hop that leaves at the minimum elevation. P.533-14 §3.3 and §3.5. */
export function maxHopKm(heightKm: number): number {
  const elevation = MIN_ELEVATION_DEG * RADIANS_PER_DEGREE;
  const halfAngle = Math.acos((EARTH_RADIUS_KM * Math.cos(elevation)) / (EARTH_RADIUS_KM + heightKm)) - elevation;
  return Math.min(2 * EARTH_RADIUS_KM * halfAngle, MAX_HOP_KM);
}

/** One hop off a mirror above a round earth. P.533-14 eqs. (12), (13) and (19), in forms that hold down to 0 km. */
export class Hop {
  /** Of half the hop's angle at the earth's centre. */
  cosHalf = Number.NaN;
  sinHalf = Number.NaN;
  cosElevation = Number.NaN;
  sinElevation = Number.NaN;
  /** Up and down again. */
  slantKm = Number.NaN;

  /** `angle` is the hop's at the earth's centre. */
  setGeometry(angle: number, heightKm: number): void {
    const radiusKm = EARTH_RADIUS_KM + heightKm;
    this.cosHalf = Math.cos(angle / 2);
    this.sinHalf = Math.sin(angle / 2);
    const alongKm = radiusKm * this.sinHalf;
    const upKm = radiusKm * this.cosHalf - EARTH_RADIUS_KM;
    const legKm = Math.sqrt(alongKm * alongKm + upKm * upKm);
    this.cosElevation = alongKm / legKm;
    this.sinElevation = upKm / legKm;
    this.slantKm = 2 * legKm;
  }

  elevationDeg(): number {
    return atan2Deg(this.sinElevation, this.cosElevation);
  }

  /** Of the ray's angle to the vertical where it passes a height. */
  cosIncidence(heightKm: number): number {
    const sin = (EARTH_RADIUS_KM * this.cosElevation) / (EARTH_RADIUS_KM + heightKm);
    return Math.sqrt(1 - sin * sin);
  }

  /** Cosine and sine of the angle from the transmitter to each place where `hops` such hops pass 90 km, in order. */
  findCrossings(hops: number, crossings: Float64Array): void {
    const { cosHalf, sinHalf, cosElevation, sinElevation } = this;
    const sinIncidence = (EARTH_RADIUS_KM * cosElevation) / (EARTH_RADIUS_KM + ABSORBING_KM);
    const cosIncidence = this.cosIncidence(ABSORBING_KM);
    const cosOffset = sinElevation * cosIncidence + cosElevation * sinIncidence;
    const sinOffset = cosElevation * cosIncidence - sinElevation * sinIncidence;
    const cosHop = cosHalf * cosHalf - sinHalf * sinHalf;
    const sinHop = 2 * sinHalf * cosHalf;
    let cos = 1;
    let sin = 0;
    for (let i = 0; i < 4 * hops; i += 4) {
      crossings[i] = cos * cosOffset - sin * sinOffset;
      crossings[i + 1] = sin * cosOffset + cos * sinOffset;
      const nextCos = cos * cosHop - sin * sinHop;
      sin = sin * cosHop + cos * sinHop;
      cos = nextCos;
      crossings[i + 2] = cos * cosOffset + sin * sinOffset;
      crossings[i + 3] = sin * cosOffset - cos * sinOffset;
    }
  }
}
