/**
 * The standard normal value that is exceeded with this probability, within 4.5e-4: the rational approximation
 * (Abramowitz and Stegun 26.2.23) that ITM, P.1546, P.1812 and P.2108 all prescribe.
 */
export function normalDeviate(probability: number): number {
  const t = Math.sqrt(-2 * Math.log(Math.min(probability, 1 - probability)));
  const deviate =
    t - (2.515516698 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  return probability > 0.5 ? -deviate : deviate;
}
