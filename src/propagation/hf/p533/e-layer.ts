import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE } from '../../../core/math';
import type { SpherePoint } from '../great-circle';
import { fastMax, LookupTable } from '../lookup-table';
import { cosSunsetAngle, noonUtc, wrapDay } from '../sun';
import type { P533Ionosphere } from './ionosphere';

const POLAR_WINTER_LAT = 72.5622;
const LOG_DUSK = Math.log(0.072);

const ANGLE_DEG = new LookupTable((cos) => Math.acos(cos) * DEGREES_PER_RADIAN, -1, 1, 4096);

/** foE goes with the fourth root of its factors. Below this logarithm of the night's decay it is at its least. */
const MIN_LOG_DECAY = -24;
const ROOT_OF_DECAY = new LookupTable((log) => Math.exp(log / 4), MIN_LOG_DECAY + 1.31 * LOG_DUSK, 0, 2048);

/** The fourth root of a power of cos χ, with χ eased beyond 73° for the curvature of the earth. ITU-R P.1239 §4. */
function rootOfDaylight(exponent: number): LookupTable {
  const root = (cosZenith: number): number => {
    const zenithDeg = Math.acos(cosZenith) * DEGREES_PER_RADIAN;
    const easingDeg = zenithDeg > 73 ? 6.27e-13 * (zenithDeg - 50) ** 8 : 0;
    return Math.cos((zenithDeg - easingDeg) * RADIANS_PER_DEGREE) ** (exponent / 4);
  };
  return new LookupTable(root, 0, 1, 512);
}

const TROPICAL_EXPONENT = 1.31;
const EXPONENT = 1.2;
const TROPICAL_DAYLIGHT = rootOfDaylight(TROPICAL_EXPONENT);
const DAYLIGHT = rootOfDaylight(EXPONENT);

/** foE by ITU-R P.1239 §4, where foE⁴ is the product of factors for activity, season, latitude and time of day. */
export class ELayer {
  /** By latitude: foE with the sun overhead. */
  declare private readonly overheadMHz: LookupTable;
  declare private readonly ionosphere: P533Ionosphere;
  private readonly minMHz: number = Number.NaN;
  private readonly winterNorthOf: number = Number.NaN;
  private readonly winterSouthOf: number = Number.NaN;

  constructor(ionosphere: P533Ionosphere) {
    const { effectiveSsn, month, sun, referenceQuirks } = ionosphere;
    const flux = 63.7 + 0.728 * effectiveSsn + 0.00089 * effectiveSsn ** 2;
    const activity = 1 + 0.0094 * (flux - 66);
    const overheadMHz = (lat: number): number => {
      const cosLat = Math.cos(lat * RADIANS_PER_DEGREE);
      const isLow = Math.abs(lat) < 32;
      const cosNoon = Math.cos(Math.min(Math.abs(lat - sun.lat), 80) * RADIANS_PER_DEGREE);
      const seasonal = Math.exp((isLow ? -1.93 + 1.92 * cosLat : 0.11 - 0.49 * cosLat) * Math.log(cosNoon));
      return Math.sqrt(Math.sqrt(seasonal * activity * (isLow ? 23 + 116 * cosLat : 92 + 35 * cosLat)));
    };
    this.overheadMHz = new LookupTable(overheadMHz, -90, 90, 720);
    this.ionosphere = ionosphere;
    this.minMHz = (0.004 * (1 + 0.021 * flux) ** 2) ** 0.25;
    this.winterNorthOf = month >= 11 || month === 1 ? POLAR_WINTER_LAT : 90;
    // The ITU's program has the wrong sign on the southern limit.
    const southernLimit = referenceQuirks ? POLAR_WINTER_LAT : -POLAR_WINTER_LAT;
    this.winterSouthOf = month >= 5 && month <= 7 ? southernLimit : -90;
  }

  criticalMHz(point: SpherePoint, cosZenith: number): number {
    const isTropical = Math.abs(point.lat) <= 12;
    const diurnal =
      cosZenith > 0
        ? (isTropical ? TROPICAL_DAYLIGHT : DAYLIGHT).at(cosZenith)
        : ROOT_OF_DECAY.at(
            (isTropical ? TROPICAL_EXPONENT : EXPONENT) * LOG_DUSK +
              fastMax(this.logDecay(point, cosZenith), MIN_LOG_DECAY),
          );
    return fastMax(this.overheadMHz.at(point.lat) * diurnal, this.minMHz);
  }

  /** At night the layer fades with the sun's depth or with the time since sunset, whichever is slower. */
  private logDecay(point: SpherePoint, cosZenith: number): number {
    const byDepth = 25.2 - 0.28 * ANGLE_DEG.at(cosZenith);
    if (point.lat > this.winterNorthOf || point.lat < this.winterSouthOf) return byDepth;
    const { sun, hourUtc } = this.ionosphere;
    const cosSunset = cosSunsetAngle(sun, point.z, point.cosLat);
    // Where the sun does not set or rise, and before it has set, the time since sunset is taken as nil.
    if (Math.abs(cosSunset) > 1) return 0;
    const halfDayHours = ANGLE_DEG.at(cosSunset) * (1 / 15);
    const sinceNoonHours = wrapDay(hourUtc - wrapDay(noonUtc(sun, point.lon)));
    if (sinceNoonHours < halfDayHours || sinceNoonHours >= 24 - halfDayHours) return 0;
    return fastMax(byDepth, -1.4 * (sinceNoonHours - halfDayHours));
  }
}
