/** The normal deviate below which lies `fraction` of all values, by Newton's method on the distribution's series. */
function exactNormalQuantile(fraction: number): number {
  let x = 0;
  for (let step = 0; step < 12; step++) {
    let series = 0;
    for (let term = x, n = 3; n < 100; term *= (x * x) / n, n += 2) series += term;
    x += (fraction - 0.5) * Math.sqrt(2 * Math.PI) * Math.exp((x * x) / 2) - series;
  }
  return x;
}

/** The SNR that is exceeded on this percentage of days, 1 to 99, in decile deviations above its median. */
export function percentileInDeciles(percentOfDays: number): number {
  return exactNormalQuantile(1 - percentOfDays / 100) / exactNormalQuantile(0.9);
}
