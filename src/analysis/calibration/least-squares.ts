/** A column is left out when the ones before it explain all but this share of its sum of squares. */
const COLLINEARITY_TOLERANCE = 1e-9;

function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/**
 * The weights of `columns` whose sum comes nearest to `target`, by elimination on the normal equations.
 * A column that adds nothing to the ones before it gets `undefined`.
 */
export function leastSquares(columns: readonly ArrayLike<number>[], target: ArrayLike<number>): (number | undefined)[] {
  const size = columns.length;
  const rows = columns.map((column) => [...columns.map((other) => dot(column, other)), dot(column, target)]);
  const squares = rows.map((row, i) => row[i]);
  const isUsed = rows.map((pivot, i) => {
    if (!(pivot[i] > COLLINEARITY_TOLERANCE * squares[i])) return false;
    for (const row of rows) {
      if (row === pivot) continue;
      const factor = row[i] / pivot[i];
      for (let k = i; k <= size; k++) row[k] -= factor * pivot[k];
    }
    return true;
  });
  return rows.map((row, i) => (isUsed[i] ? row[size] / row[i] : undefined));
}
