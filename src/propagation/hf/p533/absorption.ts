import { mix, RADIANS_PER_DEGREE, wrap } from '../../../core/math';
import type { Point } from '../great-circle';
import { polynomial } from '../polynomial';
import { Sampled } from '../sampled';
import { noonUtc } from '../sun';
import { LatticeCell, magneticLattice } from './lattice';
import {
  EXPONENT_BREAKS_DEG,
  EXPONENT_POLYNOMIALS,
  EXPONENT_TERMS,
  NOON_ABSORPTION,
  NOON_LATITUDES,
  NOON_ROWS,
} from './loss-tables';
import type { Sky } from './sky';

const LOG_NIGHT_FLOOR = Math.log(0.02);
const DEEPEST_ZENITH = 102 * RADIANS_PER_DEGREE;
const HIGHEST_DIP_DEG = 70;

/** ln cos(0.881 χ), of P.533-14 eq. (21). */
const logSunlight = (zenith: number): number => Math.log(Math.max(Math.cos(0.881 * zenith), 1e-9));
const LOG_SUNLIGHT = new Sampled((cos) => logSunlight(Math.min(Math.acos(cos), DEEPEST_ZENITH)), -1, 1, 4096);
const LOG_NOON_SUNLIGHT = new Sampled((zenithDeg) => logSunlight(zenithDeg * RADIANS_PER_DEGREE), 0, 120, 2048);

/** The exponent p of P.533-14 figure 3. `month` counts from 0, in the seasons of the north. */
function diurnalExponent(month: number, modifiedDipDeg: number): number {
  const dipDeg = Math.min(Math.abs(modifiedDipDeg), HIGHEST_DIP_DEG);
  const breakDeg = EXPONENT_BREAKS_DEG[month];
  const isHigh = dipDeg > breakDeg;
  const share = isHigh ? (dipDeg - breakDeg) / (HIGHEST_DIP_DEG - breakDeg) : dipDeg / breakDeg;
  return polynomial(
    EXPONENT_POLYNOMIALS,
    2 * share - 1,
    (2 * month + (isHigh ? 1 : 0)) * EXPONENT_TERMS,
    EXPONENT_TERMS,
  );
}

const cell = new LatticeCell();

/** ATnoon · F(χ) / F(χnoon) of P.533-14 eq. (20): the absorption at a place, before frequency and angle come in. */
export function absorptionFactor(sky: Sky, point: Point, cosZenith: number): number {
  const { month, sun } = sky;
  const { lat } = point;
  cell.moveTo(point);
  const exponent = diurnalExponent(
    lat < 0 ? (month + 5) % 12 : month - 1,
    cell.interpolate(magneticLattice().lowModifiedDipDeg),
  );
  const noonSunLat = sun.lat + sky.sunLatDegPerHour * (wrap(noonUtc(sun, point.lon), 24) - sky.sunHour);
  const logNow = Math.max(exponent * LOG_SUNLIGHT.at(cosZenith), LOG_NIGHT_FLOOR);
  const logNoon = Math.max(exponent * LOG_NOON_SUNLIGHT.at(Math.abs(lat - noonSunLat)), LOG_NIGHT_FLOOR);
  const position = Math.min(Math.abs(lat), 69.99) * (1 / 2.5);
  const below = position | 0;
  const i = NOON_ROWS[month - 1] * NOON_LATITUDES + below;
  return mix(NOON_ABSORPTION[i], NOON_ABSORPTION[i + 1], position - below) * Math.exp(logNow - logNoon);
}

/** φn of P.533-14 figure 2, for the ratio of the equivalent vertical frequency to foE. */
export function penetrationFactor(ratio: number): number {
  if (ratio > 2.2) return 1 + Math.max(10 - ratio, 0) * (0.02 / 7.8 / 0.34);
  if (ratio > 1) {
    const x = (ratio - 1.65) * (1 / 0.55);
    const above = (((((0.043 * x - 0.07) * x - 0.027) * x + 0.034) * x + 0.054) * x - 0.049) * x + 0.375;
    return Math.min(above, 0.53) * (1 / 0.34);
  }
  const x = (ratio - 0.475) * (1 / 0.475);
  const below = (((((-0.093 * x + 0.04) * x + 0.127) * x - 0.027) * x + 0.044) * x + 0.159) * x + 0.225;
  return Math.min(below, 0.53) * (1 / 0.34);
}
