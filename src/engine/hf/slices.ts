/** Consecutive circuits that one thread task or one GPU dispatch solves. */
export interface CircuitSlice {
  first: number;
  count: number;
}

export type OnSlice = (slice: CircuitSlice, values: Float32Array) => void;

/** Splits `total` items into slices of nearly equal length, none longer than `maxCount`. */
export function splitIntoSlices(total: number, maxCount: number): CircuitSlice[] {
  const size = Math.ceil(total / Math.ceil(total / maxCount));
  return Array.from({ length: Math.ceil(total / size) }, (_, i) => ({
    first: i * size,
    count: Math.min(size, total - i * size),
  }));
}

/**
 * Copies a slice's values on one band into a whole result. Both models number their circuits `hour * receivers +
 * receiver`, and index a result by `(hour * bands + band) * receivers + receiver`.
 */
export function storeBand(
  result: Float32Array,
  { receivers, bands, band }: { receivers: number; bands: number; band: number },
  { first, count }: CircuitSlice,
  values: Float32Array,
): void {
  for (let hour = Math.floor(first / receivers), done = 0; done < count; hour++) {
    const end = Math.min((hour + 1) * receivers - first, count);
    result.set(values.subarray(done, end), (hour * (bands - 1) + band) * receivers + first + done);
    done = end;
  }
}
