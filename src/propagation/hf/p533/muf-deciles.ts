import { clamp, mix } from '../../../core/math';
import type { HfCoefficients } from '../coefficients';

/** Winter is 0 and the equinoxes 1. */
export const SUMMER = 2;

/** The season of ITU-R P.1239 and P.1240 north of the equator, by month. */
export const NORTHERN_SEASONS = [0, 0, 1, 1, 2, 2, 2, 2, 1, 1, 0, 0];
/** The months whose coefficient files hold the three seasons. */
export const SEASON_MONTHS = [1, 4, 7];

/** Tables 2 and 3 of ITU-R P.1239: lower or upper decile; season; R12 below 50, to 100, above; 0°, 5° … 90°; hour. */
export const DECILE_SHAPE = { sides: 2, seasons: 3, activities: 3, latitudes: 19, hours: 24 };
export const LOWER_DECILE = 0;
export const UPPER_DECILE = 1;
const { sides, seasons, activities, latitudes, hours } = DECILE_SHAPE;
export const DECILE_TABLE_SIZE = sides * seasons * activities * latitudes * hours;

export function seasonIndex(month: number, lat: number): number {
  return lat < 0 ? SUMMER - NORTHERN_SEASONS[month - 1] : NORTHERN_SEASONS[month - 1];
}

export function activityIndex(ssn: number): number {
  return ssn < 50 ? 0 : ssn <= 100 ? 1 : 2;
}

/**
 * The P.1239 tables, rebuilt from the coarser ones (every 10° and 4 h) that they were interpolated from.
 * It takes the coefficients of `SEASON_MONTHS`.
 */
export function decileTableFrom(seasonal: readonly HfCoefficients[]): Float32Array {
  const table = new Float32Array(DECILE_TABLE_SIZE);
  for (let row = 0; row < DECILE_TABLE_SIZE / hours; row++) {
    const block = Math.floor(row / latitudes);
    const { mufDeciles } = seasonal[Math.floor(block / activities) % seasons];
    const start = 16 * (block % activities) + (block < seasons * activities ? 8 : 0);
    const fromPole = clamp(8 - (row % latitudes) / 2, 0, 7);
    const nodes = [0, 1, 2, 3, 4, 5, 0].map(
      (node) =>
        (mufDeciles[96 * node + start + Math.floor(fromPole)] + mufDeciles[96 * node + start + Math.ceil(fromPole)]) /
        2,
    );
    // An hour beside a node takes its value, and one midway the mean.
    for (let hour = 0; hour < hours; hour++)
      table[row * hours + hour] = (nodes[(hour + 1) >> 2] + nodes[(hour + 2) >> 2]) / 2;
  }
  return table;
}

/** Ratio of a decile of the F2 MUF to its median. `block` is (side × 3 + season) × 3 + activity. */
export function decileFactor(table: Float32Array, block: number, lat: number, localHour: number): number {
  const y = Math.abs(lat) / 5;
  const below = Math.min(Math.floor(y), latitudes - 2);
  const hour = Math.floor(localHour);
  const now = (block * latitudes + below) * hours + hour;
  const next = now - hour + ((hour + 1) % hours);
  const low = mix(table[now], table[next], localHour - hour);
  return mix(low, mix(table[now + hours], table[next + hours], localHour - hour), y - below);
}
