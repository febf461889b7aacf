/** The normal deviate below which lies `share` of all values, by Newton's method on the series of the distribution. */
function normalDeviate(share: number): number {
  let x = 0;
  for (let step = 0; step < 12; step++) {
    let series = 0;
    for (let term = x, n = 3; n < 100; term *= (x * x) / n, n += 2) series += term;
    x += (share - 0.5) * Math.sqrt(2 * Math.PI) * Math.exp((x * x) / 2) - series;
  }
  return x;
}

/** How many decile deviations above its median an SNR is on this share of the days, from 1 to 99 %. */
export function decilesAbove(sharePct: number): number {
  return normalDeviate(1 - sharePct / 100) / normalDeviate(0.9);
}
