import { mix, RADIANS_PER_DEGREE } from '../../../core/math';
import { type HfCoefficients, LIMITS_PER_MAP } from '../coefficients';
import { type UnitVector, unitVectorAt } from './path';
import type { FoF2Map } from './system';

/** The sun's declination at the start and the end of each month. */
const DECLINATIONS_DEG = [
  [-23.05, -17.31],
  [-17.3, -7.89],
  [-7.88, 4.21],
  [4.26, 14.83],
  [14.84, 21.93],
  [21.93, 23.45],
  [23.15, 18.23],
  [18.2, 8.68],
  [8.55, -2.86],
  [-2.9, -14.16],
  [-14.2, -21.68],
  [-21.66, -23.45],
];

export interface IonosphereConditions {
  /** R12. The maps are carried on linearly beyond the activity they were made for. */
  ssn: number;
  hourUtc: number;
  foF2Map: FoF2Map;
  /** Factors on the critical frequencies of E, F1, F2 and sporadic E. 0 turns F1 or sporadic E off. */
  fprob: ArrayLike<number>;
  /** This foF2 everywhere, or 0 for the map. */
  foF2OverrideMHz: number;
}

/** A numerical map of one hour and solar activity. */
export interface HourlyMap {
  /** The last term of each order in longitude. */
  limits: Int32Array;
  terms: Float64Array;
}

/** In the order of `termLimits`. */
export const MAP_NAMES = ['sporadicEUpper', 'sporadicEMedian', 'sporadicELower', 'foF2', 'm3000', 'foE'] as const;

/** The ionosphere of the whole world for one month, solar activity and hour. */
export interface Ionosphere extends IonosphereConditions {
  coefficients: HfCoefficients;
  maps: Record<(typeof MAP_NAMES)[number], HourlyMap>;
  thicknessMap: Float32Array;
  /** foF1 as a polynomial in cos χ, and its greatest zenith angle as one in the cosine of the modified dip. */
  foF1Terms: Float64Array;
  f1ZenithTerms: Float64Array;
  /** Where the sun is overhead at this hour when it is farthest south and north in the month, and their mean. */
  southSun: UnitVector;
  northSun: UnitVector;
  middleSunDeg: number;
}

/** Sums the daily harmonics, and blends the two levels of solar activity. VOACAP's REDMAP and VIRTIM. */
function hourlyMap(
  all: HfCoefficients,
  row: number,
  table: Float32Array,
  activity: number,
  hourUtc: number,
): HourlyMap {
  const limits = all.termLimits.slice(row * LIMITS_PER_MAP, (row + 1) * LIMITS_PER_MAP - 1);
  const harmonics = all.termLimits[(row + 1) * LIMITS_PER_MAP - 1];
  const angle = (15 * hourUtc - 180) * RADIANS_PER_DEGREE;
  const waves = [1];
  for (let k = 1; k <= harmonics; k++) waves.push(Math.sin(k * angle), Math.cos(k * angle));
  const terms = new Float64Array(limits[limits.length - 1] + 1);
  const high = table.length / 2;
  for (let term = 0, i = 0; term < terms.length; term++) {
    for (const wave of waves) terms[term] += wave * mix(table[i], table[high + i++], activity);
  }
  return { limits, terms };
}

/** Reduces a month's maps to one sunspot number and hour. VOACAP's REDMAP and VIRTIM. */
export function makeIonosphere(coefficients: HfCoefficients, conditions: IonosphereConditions): Ionosphere {
  const { ssn, hourUtc, foF2Map, fprob, foF2OverrideMHz } = conditions;
  const { thicknessMaps, foF1Constants, foF1Slopes, f1ZenithConstants, f1ZenithSlopes } = coefficients;
  const tables = { ...coefficients, foF2: foF2Map === 'URSI' ? coefficients.foF2Ursi : coefficients.foF2Ccir };
  const maps = MAP_NAMES.map((name, row) => {
    // The F2 maps were made for R12 of 0 and 100, the E maps for 10 and 150, and the thickness for 25 and 125.
    const activity = name === 'foF2' || name === 'm3000' ? ssn / 100 : (ssn - 10) / 140;
    return [name, hourlyMap(coefficients, row, tables[name], activity, hourUtc)];
  });
  const half = thicknessMaps.length / 2;
  const declinationsDeg = DECLINATIONS_DEG[coefficients.month - 1];
  return {
    ssn,
    hourUtc,
    foF2Map,
    fprob: Float64Array.from(fprob),
    foF2OverrideMHz,
    coefficients,
    maps: Object.fromEntries(maps),
    thicknessMap: thicknessMaps.slice(0, half).map((low, i) => mix(low, thicknessMaps[half + i], (ssn - 25) / 100)),
    foF1Terms: Float64Array.from(foF1Constants, (constant, i) => constant + foF1Slopes[i] * ssn),
    f1ZenithTerms: Float64Array.from(f1ZenithConstants, (constant, i) => constant + f1ZenithSlopes[i] * ssn),
    southSun: unitVectorAt({ lat: Math.min(...declinationsDeg), lon: 180 - 15 * hourUtc }),
    northSun: unitVectorAt({ lat: Math.max(...declinationsDeg), lon: 180 - 15 * hourUtc }),
    middleSunDeg: (declinationsDeg[0] + declinationsDeg[1]) / 2,
  };
}
