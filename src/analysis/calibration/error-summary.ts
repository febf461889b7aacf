/** How far measurements lie from predictions, in dB. */
export interface ErrorSummary {
  count: number;
  /** Mean of measured minus predicted: negative when the model promises too much. */
  biasDb: number;
  /** Standard deviation about the bias. */
  deviationDb: number;
  rmsDb: number;
}

export function summariseErrors(residualsDb: readonly number[]): ErrorSummary {
  const count = residualsDb.length;
  const biasDb = residualsDb.reduce((sum, residual) => sum + residual, 0) / count;
  const deviationDb = Math.sqrt(residualsDb.reduce((sum, residual) => sum + (residual - biasDb) ** 2, 0) / count);
  return { count, biasDb, deviationDb, rmsDb: Math.hypot(biasDb, deviationDb) };
}
