/** The polynomial whose `count` coefficients start at `start`, highest power first. */
export function polynomial(coefficients: Float64Array, x: number, start = 0, count = coefficients.length): number {
  let sum = 0;
  for (let i = start; i < start + count; i++) sum = sum * x + coefficients[i];
  return sum;
}
