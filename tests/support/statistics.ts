/** Absolute differences, sorted. A value that is not a number counts as infinitely wrong. */
export function errorsBetween(actual, expected) {
  if (actual.length !== expected.length) throw new Error(`${actual.length} values against ${expected.length}`);
  return sortErrors(Array.from(actual, (value, i) => (typeof value === 'number' ? value - expected[i] : Number.NaN)));
}

export function sortErrors(differences) {
  if (differences.length === 0) throw new Error('there is nothing to compare');
  return Float64Array.from(differences, (d) => (Number.isNaN(d) ? Number.POSITIVE_INFINITY : Math.abs(d))).sort();
}

export const worst = (errors) => errors[errors.length - 1];
export const quantile = (errors, share) => errors[Math.min(Math.floor(share * errors.length), errors.length - 1)];
export const fractionWithin = (errors, tolerance) =>
  errors.filter((error) => error <= tolerance).length / errors.length;
