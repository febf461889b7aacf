import { clamp, DEGREES_PER_RADIAN, RADIANS_PER_DEGREE, wrap } from '../../../core/math';
import { findGeomagneticField } from './geomagnetic-field';
import type { Ionosphere } from './ionosphere';
import { isLand } from './land';
import { type ControlPoint, shapeLayers } from './layers';
import type { UnitVector } from './path';
import { mapValue, sineSeries } from './series';

/** The map of foE is not trusted below this. */
const MIN_FOE_MHZ = 0.36;
/** Carried far beyond their solar activity, the maps of foF2 can reach zero. */
export const MIN_FOF2_MHZ = 0.1;

/**
 * Sets the local time and the sun's zenith angle, and returns its cosine. Of the month's two extreme declinations it
 * takes the one farther from the place. VOACAP's TIMVAR.
 */
function findSun(point: ControlPoint, ionosphere: Ionosphere, { x, y, z }: UnitVector): number {
  const sun = point.latDeg > ionosphere.middleSunDeg ? ionosphere.southSun : ionosphere.northSun;
  const cosZenith = clamp(x * sun.x + y * sun.y + z * sun.z, -1, 1);
  point.localTimeH = wrap(ionosphere.hourUtc + point.lonDeg / 15, 24);
  point.zenithDeg = Math.acos(cosZenith) * DEGREES_PER_RADIAN;
  return cosZenith;
}

/** The F2 peak height over its semi-thickness, by geomagnetic latitude and zenith angle. VOACAP's TIMVAR. */
function thicknessRatio(point: ControlPoint, { thicknessMap, coefficients }: Ionosphere, cosZenith: number): number {
  const course = Math.sqrt((1 - cosZenith) / 2) * (point.localTimeH < 12 ? 1 : -1);
  const angle = (Math.abs(point.geomagneticLatDeg) + 45) * RADIANS_PER_DEGREE;
  const trend = coefficients.mapTrends[2] + coefficients.mapTrends[3] * angle;
  return Math.max(sineSeries(thicknessMap, 10, 15, course, Math.cos(angle)) + trend, 2);
}

/** Sets the median and deciles of foEs. VOACAP's ESIND. */
function findSporadicE(point: ControlPoint, { maps, fprob }: Ionosphere, sinDip: number, { x, y }: UnitVector): void {
  point.foEsLowerMHz = point.foEsMHz = point.foEsUpperMHz = 0;
  if (fprob[3] <= 0) return;
  point.foEsLowerMHz = fprob[3] * mapValue(maps.sporadicELower, sinDip, x, y);
  point.foEsMHz = fprob[3] * mapValue(maps.sporadicEMedian, sinDip, x, y);
  point.foEsUpperMHz = fprob[3] * mapValue(maps.sporadicEUpper, sinDip, x, y);
}

/** Fills in the ionosphere and the ground at one place. VOACAP's TIMVAR, EF1VAR, F2VAR and ESIND. */
export function sampleIonosphere(point: ControlPoint, ionosphere: Ionosphere, place: UnitVector): void {
  const { x, y, z, cosLat } = place;
  const { maps, fprob, foF1Terms, f1ZenithTerms } = ionosphere;
  point.latDeg = Math.atan(z / cosLat) * DEGREES_PER_RADIAN;
  point.lonDeg = Math.atan2(y, x) * DEGREES_PER_RADIAN;
  findGeomagneticField(point, place);
  const cosZenith = findSun(point, ionosphere, place);
  // Rawer's modified dip has the tangent dip / √cos(lat).
  const dip = point.dipDeg * RADIANS_PER_DEGREE;
  const scale = 1 / Math.sqrt(dip * dip + cosLat);
  const sinDip = dip * scale;

  const foEMHz = mapValue(maps.foE, z, x, y);
  point.foEMHz = fprob[0] * (foEMHz < MIN_FOE_MHZ ? MIN_FOE_MHZ * Math.sqrt(1 + 0.0098 * ionosphere.ssn) : foEMHz);
  point.zenithMaxF1Deg = f1ZenithTerms[0] + f1ZenithTerms[1] * Math.sqrt(cosLat) * scale;
  const foF1MHz = foF1Terms[0] + cosZenith * (foF1Terms[1] + cosZenith * foF1Terms[2]);
  point.foF1MHz = point.zenithDeg <= point.zenithMaxF1Deg ? fprob[1] * foF1MHz : 0;
  const foF2MHz = ionosphere.foF2OverrideMHz > 0 ? ionosphere.foF2OverrideMHz : mapValue(maps.foF2, sinDip, x, y);
  point.f2CriticalMHz = fprob[2] * Math.max(foF2MHz + point.gyrofrequencyMHz / 2, MIN_FOF2_MHZ);
  point.m3000F2 = mapValue(maps.m3000, sinDip, x, y);
  point.hmOverYmF2 = thicknessRatio(point, ionosphere, cosZenith);
  shapeLayers(point);
  findSporadicE(point, ionosphere, sinDip, place);
  point.isLand = isLand(ionosphere.coefficients, point.latDeg, point.lonDeg);
}
