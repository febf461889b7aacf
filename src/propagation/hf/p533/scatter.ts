import { clamp, DEGREES_PER_RADIAN, dbFromPower, wrap } from '../../../core/math';
import { magneticField } from '../magnetic-field';
import type { SolvedCircuit } from './circuit';
import { localMeanHour } from './ionosphere';
import { D_LAYER_KM } from './lattice';

/** The scattered part of a mode is this fraction of its power, spread as a bell in time and in frequency. */
const SCATTERED_FRACTION = 0.056;
export const TIME_SPREAD_MS = 1;
export const FREQUENCY_SPREAD_HZ = 3;

/** The scattered power, in dB over its mode's, this many standard deviations from the mode. P.533-14 attachment 1. */
export function scatteredDb(deviations: number): number {
  return dbFromPower(SCATTERED_FRACTION) - (5 / Math.LN10) * deviations * deviations;
}

/** Rises from 0 to 1 between two values, without a corner. */
function ramp(from: number, to: number, value: number): number {
  const fraction = clamp((value - from) / (to - from), 0, 1);
  return fraction * fraction * (3 - 2 * fraction);
}

/** The fraction of days with equatorial scatter, which occurs at night near the dip equator. P.533-14 §10.3. */
export function scatterOccurrence(dipDeg: number, localHour: number, month: number, ssn: number): number {
  const byDip = ramp(25, 15, Math.abs(dipDeg));
  const byHour = Math.max(ramp(7, 3, localHour), ramp(19, 20, localHour));
  const bySeason = 0.55 + 0.45 * Math.sin((Math.PI / 3) * (month - 1.5));
  return byDip * byHour * bySeason * Math.min(0.1 + 0.008 * ssn, 1);
}

/** The greatest `scatterOccurrence` among a circuit's control points. P.533-14 §10.3. */
export function scatterProbability({ ionosphere, circuit }: SolvedCircuit): number {
  const occurrences = circuit.points
    .filter((point) => point.distanceKm >= 0)
    .map(({ lat, lon }) => {
      const dipDeg = magneticField(lat, lon, D_LAYER_KM).dip * DEGREES_PER_RADIAN;
      return scatterOccurrence(dipDeg, wrap(localMeanHour(ionosphere, lon), 24), ionosphere.month, ionosphere.ssn);
    });
  return Math.max(...occurrences);
}
