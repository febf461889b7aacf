/** Standard deviations from the median to a decile, as VOACAP rounds it. */
export const DECILE = 1.28;

/**
 * P(Z > z) for a standard normal Z, held constant beyond five deviations. Abramowitz and Stegun 26.2.18. VOACAP's
 * FNORML.
 */
export function exceedance(z: number): number {
  const x = Math.min(Math.abs(z), 5);
  const base = 1 + x * (0.196854 + x * (0.115194 + x * (0.000344 + x * 0.019527)));
  const square = base * base;
  const tail = 0.5 / (square * square);
  return z < 0 ? 1 - tail : tail;
}

/** The standard normal deviates of 50, 55 … 95 %. */
export const PERCENTILE_DEVIATES = [0, 0.1257, 0.2533, 0.3853, 0.5244, 0.6745, 0.8416, 1.0364, 1.2815, 1.6449];

/** Standard deviations to a percentile, taken in steps of 5 % towards the median. VOACAP's SERPRB. */
export function percentileDeviate(percent: number): number {
  return PERCENTILE_DEVIATES[Math.min(Math.floor(Math.abs(percent - 50) / 5), PERCENTILE_DEVIATES.length - 1)];
}
