import { DEGREES_PER_RADIAN, wrap } from '../../../core/math';
import type { P533ControlPoint } from './circuit';
import { localMeanHour, type P533Ionosphere } from './ionosphere';
import { AURORAL_LOSSES_DB } from './loss-tables';
import { SUMMER } from './muf-deciles';

const BANDS = 8;
const TIMES = 8;
export const MAX_SHORT_HOP_KM = 2500;

/** The column of P.533-14 table 2 for the local time at the middle of the path. */
export function auroralTime(ionosphere: P533Ionosphere, midLon: number): number {
  const hour = localMeanHour(ionosphere, midLon);
  // The ITU's program does not wrap a negative hour.
  return hour < 0 && ionosphere.referenceQuirks ? TIMES - 1 : Math.floor(wrap(hour - 1, 24) / 3);
}

/** Lh of P.533-14 table 2 at one control point. Its seasons are the calendar's quarters from December. */
export function auroralLossDb(
  ionosphere: P533Ionosphere,
  point: P533ControlPoint,
  time: number,
  isLongHop: boolean,
): number {
  const geomagneticLat = Math.asin(Math.min(Math.abs(point.sinGeomagneticLat), 1)) * DEGREES_PER_RADIAN;
  const band = Math.max(Math.ceil((77.5 - geomagneticLat) / 5), 0);
  if (band >= BANDS) return 0;
  const quarter = Math.floor(ionosphere.month / 3) % 4;
  const northernSeason = quarter === 3 ? 1 : quarter;
  const block = (isLongHop ? 3 : 0) + (point.lat < 0 ? SUMMER - northernSeason : northernSeason);
  return AURORAL_LOSSES_DB[(block * BANDS + band) * TIMES + time];
}
