/** Which values count as covered: those at least `level`, or at most `level` where less is better (path loss). */
export interface Threshold {
  level: number;
  below?: boolean;
}

/** A cell without a value (NaN) never meets a threshold. */
export function meetsThreshold(value: number, { level, below }: Threshold): boolean {
  return below ? value <= level : value >= level;
}
