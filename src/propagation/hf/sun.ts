import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE, wrapSignedDeg } from '../../core/math';
import type { LatLon } from '../../geo/sphere';

/** Days before each month, as the ITU's program counts them: its June starts a day late. */
const DAYS_BEFORE = [0, 31, 59, 90, 120, 152, 181, 212, 243, 273, 304, 334];
const MIDDLE_DAY = 15;
const ORBIT_RADIANS_PER_DAY = 0.98565327 * RADIANS_PER_DEGREE;
const PERIHELION_DAY = 2;
const EQUINOX_DAY = 80;
const ECCENTRICITY = 0.016713;
const OBLIQUITY = 23.45 * RADIANS_PER_DEGREE;
const PERIHELION_TO_EQUINOX = 78.746118 * RADIANS_PER_DEGREE;
const EQUATION_OF_CENTRE = 1.915169 * RADIANS_PER_DEGREE;
const MINUTES_PER_DEGREE = 3.98891967;
/** At sunset the sun's centre is 50′ below the horizon. */
export const COS_SUNSET_ZENITH = Math.cos(90.833 * RADIANS_PER_DEGREE);

/** The place that has the sun overhead, in degrees and as a unit vector. */
export interface Sun extends LatLon {
  x: number;
  y: number;
  z: number;
  cosLat: number;
  equationOfTimeMinutes: number;
}

/** The sun on the 15th of a month (1 to 12), which stands for the whole month. */
export function subsolarPoint(month: number, hourUtc: number): Sun {
  const day = DAYS_BEFORE[month - 1] + MIDDLE_DAY + hourUtc / 24;
  const anomaly = ORBIT_RADIANS_PER_DAY * (day - PERIHELION_DAY);
  const fromEquinox = ORBIT_RADIANS_PER_DAY * (day - EQUINOX_DAY);
  const folded = fromEquinox - Math.PI * Math.round(fromEquinox / Math.PI);
  const tiltLead = folded - Math.atan(Math.cos(OBLIQUITY) * Math.tan(folded));
  const equationOfTimeMinutes =
    MINUTES_PER_DEGREE * (tiltLead - EQUATION_OF_CENTRE * Math.sin(anomaly)) * DEGREES_PER_RADIAN;
  const z = Math.sin(OBLIQUITY) * Math.sin(anomaly + ECCENTRICITY * Math.sin(anomaly) - PERIHELION_TO_EQUINOX);
  const cosLat = Math.sqrt(1 - z * z);
  const lon = wrapSignedDeg(180 - 15 * hourUtc - equationOfTimeMinutes / 4);
  const x = cosLat * Math.cos(lon * RADIANS_PER_DEGREE);
  const y = cosLat * Math.sin(lon * RADIANS_PER_DEGREE);
  return { lat: Math.asin(z) * DEGREES_PER_RADIAN, lon, x, y, z, cosLat, equationOfTimeMinutes };
}

/** Cosine of the sun's hour angle at sunset. It is above 1 in polar night and below −1 in polar day. */
export function cosSunsetAngle(sun: Sun, sinLat: number, cosLat: number): number {
  return (COS_SUNSET_ZENITH - sinLat * sun.z) / (cosLat * sun.cosLat + 1e-30);
}

/** UTC of local noon, not wrapped into a day. */
export function noonUtc(sun: Sun, lon: number): number {
  return 12 - lon * (1 / 15) - sun.equationOfTimeMinutes * (1 / 60);
}

/** An hour that is less than a day out of 0 to 24, brought in. */
export function wrapDay(hour: number): number {
  return hour + (hour < 0 ? 24 : hour < 24 ? 0 : -24);
}
