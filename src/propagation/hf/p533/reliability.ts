import { THERMAL_NOISE_DBW_PER_HZ } from '../man-made-noise';
import { MID_PATH, NEAR_RX, NEAR_TX, type P533Circuit } from './circuit';
import { END_POINTS_FROM_KM } from './muf';

/** ITU-R P.842 table 2: upper ends of the ranges of frequency over basic MUF. */
export const MUF_RATIOS = Float64Array.of(0.8, 1, 1.2, 1.4, 1.6, 1.8, 2, 3, 4);
/** Day-to-day decile deviations of the signal in each range: below 60° of geomagnetic latitude, then above. */
export const DAILY_LOWER_DB = Float64Array.of(8, 12, 13, 10, 8, 8, 8, 7, 6, 5, 11, 16, 17, 13, 11, 11, 11, 9, 8, 7);
export const DAILY_UPPER_DB = Float64Array.of(6, 8, 12, 13, 12, 9, 9, 8, 7, 7, 9, 11, 12, 13, 12, 9, 9, 8, 7, 7);
/** Decile deviations of Rayleigh fading within the hour. */
export const HOURLY_LOWER_DB = 8;
export const HOURLY_UPPER_DB = 5;
const SIN_AURORAL_LAT = Math.sqrt(3) / 2;

/** As in the ITU's program, only the north counts, and only on paths over 2000 km. P.842 table 2, note 1. */
function isAuroral({ distanceKm, points }: P533Circuit): boolean {
  const furthest = Math.max(
    points[NEAR_TX].sinGeomagneticLat,
    points[MID_PATH].sinGeomagneticLat,
    points[NEAR_RX].sinGeomagneticLat,
  );
  return distanceKm > END_POINTS_FROM_KM && furthest >= SIN_AURORAL_LAT;
}

/** The median SNR in 1 Hz and its decile deviations, from the received power and the noise. ITU-R P.842 table 1. */
export function findSnr(circuit: P533Circuit, frequencyMHz: number): void {
  const { sumDb, sumUpperDb, sumLowerDb } = circuit.noise;
  const ratio = frequencyMHz / circuit.basicMufMHz;
  let range = 0;
  while (range < MUF_RATIOS.length && ratio > MUF_RATIOS[range]) range++;
  if (isAuroral(circuit)) range += MUF_RATIOS.length + 1;
  const upperDb = DAILY_UPPER_DB[range];
  const lowerDb = DAILY_LOWER_DB[range];
  circuit.snrDbHz = circuit.receivedPowerDbw - sumDb - THERMAL_NOISE_DBW_PER_HZ;
  circuit.snrUpperDb = Math.sqrt(sumLowerDb * sumLowerDb + upperDb * upperDb + HOURLY_UPPER_DB * HOURLY_UPPER_DB);
  circuit.snrLowerDb = Math.sqrt(sumUpperDb * sumUpperDb + lowerDb * lowerDb + HOURLY_LOWER_DB * HOURLY_LOWER_DB);
}

/** How often a quantity with these decile deviations, and a median `margin` above a need, meets it. P.842 table 1. */
export function reliabilityPct(margin: number, upper: number, lower: number): number {
  return margin >= 0 ? Math.min(130 - 80 / (1 + margin / lower), 100) : Math.max(80 / (1 - margin / upper) - 30, 0);
}
