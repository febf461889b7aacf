import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE, wrap } from '../../../core/math';
import type { Point } from '../great-circle';
import { Sampled } from '../sampled';
import { cosSunsetAngle, noonUtc } from '../sun';
import type { Sky } from './sky';

const NORTHERN_WINTER_LAT = 72.5622;
const LOG_DUSK = Math.log(0.072);

const ANGLE_DEG = new Sampled((cos) => Math.acos(cos) * DEGREES_PER_RADIAN, -1, 1, 4096);

/** ln cos χ, with χ eased beyond 73° for the curvature of the earth. ITU-R P.1239 §4. */
const LOG_DAYLIGHT = new Sampled(
  (cosZenith) => {
    const zenithDeg = Math.acos(cosZenith) * DEGREES_PER_RADIAN;
    const easingDeg = zenithDeg > 73 ? 6.27e-13 * (zenithDeg - 50) ** 8 : 0;
    return Math.log(Math.cos((zenithDeg - easingDeg) * RADIANS_PER_DEGREE));
  },
  0,
  1,
  1024,
);

/** foE by ITU-R P.1239 §4, where foE⁴ is the product of factors for activity, season, latitude and time of day. */
export class ELayer {
  private readonly logNoonFactors: Sampled;
  private readonly leastMHz: number;
  private readonly winterNorthOf: number;
  private readonly winterSouthOf: number;

  constructor(private readonly sky: Sky) {
    const { effectiveSsn, month, sun, conventions } = sky;
    const flux = 63.7 + 0.728 * effectiveSsn + 0.00089 * effectiveSsn ** 2;
    const activity = 1 + 0.0094 * (flux - 66);
    const logNoonFactors = (lat: number): number => {
      const cosLat = Math.cos(lat * RADIANS_PER_DEGREE);
      const isLow = Math.abs(lat) < 32;
      const cosNoon = Math.cos(Math.min(Math.abs(lat - sun.lat), 80) * RADIANS_PER_DEGREE);
      const seasonal = (isLow ? -1.93 + 1.92 * cosLat : 0.11 - 0.49 * cosLat) * Math.log(cosNoon);
      return seasonal + Math.log(activity * (isLow ? 23 + 116 * cosLat : 92 + 35 * cosLat));
    };
    this.logNoonFactors = new Sampled(logNoonFactors, -90, 90, 1440);
    this.leastMHz = (0.004 * (1 + 0.021 * flux) ** 2) ** 0.25;
    this.winterNorthOf = month >= 11 || month === 1 ? NORTHERN_WINTER_LAT : 90;
    this.winterSouthOf = month >= 5 && month <= 7 ? conventions.southernWinterLat : -90;
  }

  criticalMHz(point: Point, cosZenith: number): number {
    const exponent = Math.abs(point.lat) <= 12 ? 1.31 : 1.2;
    const logDiurnal =
      cosZenith > 0 ? exponent * LOG_DAYLIGHT.at(cosZenith) : exponent * LOG_DUSK + this.logDecay(point, cosZenith);
    return Math.max(Math.exp(0.25 * (this.logNoonFactors.at(point.lat) + logDiurnal)), this.leastMHz);
  }

  /** At night the layer fades with the sun's depth or with the time since sunset, whichever is slower. */
  private logDecay(point: Point, cosZenith: number): number {
    const byDepth = 25.2 - 0.28 * ANGLE_DEG.at(cosZenith);
    if (point.lat > this.winterNorthOf || point.lat < this.winterSouthOf) return byDepth;
    const { sun, hourUtc } = this.sky;
    const cosSunset = cosSunsetAngle(sun, point.z, point.cosLat);
    // Where the sun does not set or rise, and before it has set, the time since sunset is taken as nil.
    if (Math.abs(cosSunset) > 1) return 0;
    const halfDayHours = ANGLE_DEG.at(cosSunset) / 15;
    const sinceNoonHours = wrap(hourUtc - noonUtc(sun, point.lon), 24);
    if (sinceNoonHours < halfDayHours || sinceNoonHours >= 24 - halfDayHours) return 0;
    return Math.max(byDepth, -1.4 * (sinceNoonHours - halfDayHours));
  }
}
