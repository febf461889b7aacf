// The layout of P.1546's curves in one array: by surface, frequency, time, distance and transmitter height. Values are
// dB(µV/m) for 1 kW e.r.p. At 50 % of the time the two seas share one figure, which is stored twice.

export const LAND = 0;
export const COLD_SEA = 1;
export const WARM_SEA = 2;
export const FREQUENCIES_MHZ = [100, 600, 2000];
export const TIMES_PCT = [50, 10, 1];
export const HEIGHTS_M = [10, 20, 37.5, 75, 150, 300, 600, 1200];

const steps = (first: number, last: number, step: number): number[] =>
  Array.from({ length: (last - first) / step + 1 }, (_, i) => first + i * step);

/** P.1546-6 Annex 5, Table 1. */
export const DISTANCES_KM = [...steps(1, 20, 1), ...steps(25, 100, 5), ...steps(110, 200, 10), ...steps(225, 1000, 25)];

export const CURVE_VALUES = 27 * DISTANCES_KM.length * HEIGHTS_M.length;

/** Where the eight heights of one row start. The arguments are positions in the lists above. */
export function curveIndex(surface: number, frequency: number, time: number, row: number): number {
  return (((surface * 3 + frequency) * 3 + time) * DISTANCES_KM.length + row) * HEIGHTS_M.length;
}

/** The row at or below a distance; beyond either end, the row from which to extrapolate. */
export function rowBelow(distanceKm: number): number {
  if (distanceKm < 20) return Math.max(Math.floor(distanceKm) - 1, 0);
  if (distanceKm < 100) return 15 + Math.floor(distanceKm / 5);
  if (distanceKm < 200) return 25 + Math.floor(distanceKm / 10);
  return Math.min(37 + Math.floor(distanceKm / 25), DISTANCES_KM.length - 2);
}

/** The column at or below a height; beyond either end, the column from which to extrapolate. */
export function columnBelow(heightM: number): number {
  let column = 0;
  while (column < HEIGHTS_M.length - 2 && HEIGHTS_M[column + 1] <= heightM) column++;
  return column;
}
