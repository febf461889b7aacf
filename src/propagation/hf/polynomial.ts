/** The polynomial whose `count` coefficients start at `start`, highest power first. */
export function polynomial(terms: ArrayLike<number>, x: number, start = 0, count = terms.length): number {
  let sum = 0;
  for (let i = start; i < start + count; i++) sum = sum * x + terms[i];
  return sum;
}
