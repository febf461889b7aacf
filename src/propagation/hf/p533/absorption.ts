import { mix, RADIANS_PER_DEGREE } from '../../../core/math';
import type { SpherePoint } from '../great-circle';
import { fastMax, fastMin, LookupTable } from '../lookup-table';
import { polynomial } from '../polynomial';
import { noonUtc, wrapDay } from '../sun';
import type { P533Ionosphere } from './ionosphere';
import { LatticeCell, magneticLattice } from './lattice';
import {
  EXPONENT_BREAKS_DEG,
  EXPONENT_POLYNOMIALS,
  EXPONENT_TERMS,
  NOON_ABSORPTION,
  NOON_LATITUDES,
  NOON_ROWS,
} from './loss-tables';

const LOG_NIGHT_FLOOR = Math.log(0.02);
const MAX_ZENITH = 102 * RADIANS_PER_DEGREE;
const MAX_DIP_DEG = 70;

/** ln cos(0.881 χ), of P.533-14 eq. (21). */
const logSunlight = (zenith: number): number => Math.log(Math.max(Math.cos(0.881 * zenith), 1e-9));
const LOG_SUNLIGHT = new LookupTable((cos) => logSunlight(Math.min(Math.acos(cos), MAX_ZENITH)), -1, 1, 4096);
const LOG_NOON_SUNLIGHT = new LookupTable((zenithDeg) => logSunlight(zenithDeg * RADIANS_PER_DEGREE), 0, 120, 2048);

const SUNLIGHT_RATIO = new LookupTable(Math.exp, LOG_NIGHT_FLOOR - 0.1, 0.1 - LOG_NIGHT_FLOOR, 2048);

/** The exponent p of P.533-14 figure 3. `month` counts from 0, in the seasons of the north. */
function diurnalExponent(month: number, dipDeg: number): number {
  const breakDeg = EXPONENT_BREAKS_DEG[month];
  const isHigh = dipDeg > breakDeg;
  const fraction = isHigh ? (dipDeg - breakDeg) / (MAX_DIP_DEG - breakDeg) : dipDeg / breakDeg;
  const start = (2 * month + (isHigh ? 1 : 0)) * EXPONENT_TERMS;
  return polynomial(EXPONENT_POLYNOMIALS, 2 * fraction - 1, start, EXPONENT_TERMS);
}

const exponentsByMonth: LookupTable[] = [];

function exponentTable(month: number): LookupTable {
  exponentsByMonth[month] ??= new LookupTable((dipDeg) => diurnalExponent(month, dipDeg), 0, MAX_DIP_DEG, 1120);
  return exponentsByMonth[month];
}

/** The absorption of the D region at one hour. P.533-14 §5.2.2. */
export class DLayer {
  private readonly cell = new LatticeCell();
  private readonly modifiedDipsDeg = magneticLattice().lowModifiedDipDeg;
  declare private readonly northernExponents: LookupTable;
  declare private readonly southernExponents: LookupTable;
  declare private readonly noonStart: number;
  declare private readonly ionosphere: P533Ionosphere;

  constructor(ionosphere: P533Ionosphere) {
    this.ionosphere = ionosphere;
    this.northernExponents = exponentTable(ionosphere.month - 1);
    this.southernExponents = exponentTable((ionosphere.month + 5) % 12);
    this.noonStart = NOON_ROWS[ionosphere.month - 1] * NOON_LATITUDES;
  }

  /** ATnoon · F(χ) / F(χnoon) of P.533-14 eq. (20): the absorption at a place, before frequency and angle come in. */
  absorptionFactor(point: SpherePoint, cosZenith: number): number {
    const { ionosphere, cell } = this;
    const { lat } = point;
    cell.moveTo(point);
    const dipDeg = Math.abs(cell.interpolate(this.modifiedDipsDeg));
    const exponents = lat < 0 ? this.southernExponents : this.northernExponents;
    const exponent = exponents.at(fastMin(dipDeg, MAX_DIP_DEG));
    const noonSunLat =
      ionosphere.sun.lat +
      ionosphere.sunLatDegPerHour * (wrapDay(noonUtc(ionosphere.sun, point.lon)) - ionosphere.sunHour);
    const logNow = fastMax(exponent * LOG_SUNLIGHT.at(cosZenith), LOG_NIGHT_FLOOR);
    const logNoon = fastMax(exponent * LOG_NOON_SUNLIGHT.at(Math.abs(lat - noonSunLat)), LOG_NIGHT_FLOOR);
    const position = fastMin(Math.abs(lat), 69.99) * (1 / 2.5);
    const below = position | 0;
    const i = this.noonStart + below;
    return mix(NOON_ABSORPTION[i], NOON_ABSORPTION[i + 1], position - below) * SUNLIGHT_RATIO.at(logNow - logNoon);
  }
}

/** φn of P.533-14 figure 2, for the ratio of the equivalent vertical frequency to foE. */
export function penetrationFactor(ratio: number): number {
  if (ratio > 2.2) return 1 + fastMax(10 - ratio, 0) * (0.02 / 7.8 / 0.34);
  if (ratio > 1) {
    const x = (ratio - 1.65) * (1 / 0.55);
    const above = (((((0.043 * x - 0.07) * x - 0.027) * x + 0.034) * x + 0.054) * x - 0.049) * x + 0.375;
    return fastMin(above, 0.53) * (1 / 0.34);
  }
  const x = (ratio - 0.475) * (1 / 0.475);
  const below = (((((-0.093 * x + 0.04) * x + 0.127) * x - 0.027) * x + 0.044) * x + 0.159) * x + 0.225;
  return fastMin(below, 0.53) * (1 / 0.34);
}
