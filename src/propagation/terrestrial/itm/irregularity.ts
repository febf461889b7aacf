import { irregularityFactor } from './path';

/** Added before a truncation whose exact argument is often whole, so that rounding noise does not pick the result. */
export const TRUNCATION_EPSILON = 2e-4;

const MAX_SAMPLES = 245;
const BINS = 64;
const residualsM = new Float64Array(MAX_SAMPLES);
const bins = new Uint8Array(MAX_SAMPLES);
const binCounts = new Uint8Array(BINS);
const lowCandidatesM = new Float64Array(MAX_SAMPLES);
const highCandidatesM = new Float64Array(MAX_SAMPLES);

/** Adds a value to the first `count` of a rising list. */
function insertSorted(values: Float64Array, count: number, value: number): void {
  let at = count;
  for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
  values[at] = value;
}

/** The `rank`-th highest residual less the `rank`-th lowest. A histogram narrows each down to a handful to sort. */
function rankedRangeM(count: number, rank: number, lowestM: number, highestM: number): number {
  const binsPerM = (BINS - 0.5) / (highestM - lowestM + 1e-9);
  binCounts.fill(0);
  for (let i = 0; i < count; i++) {
    const bin = ((residualsM[i] - lowestM) * binsPerM) | 0;
    bins[i] = bin;
    binCounts[bin]++;
  }
  let lowBin = 0;
  let lowRank = rank;
  while (binCounts[lowBin] < lowRank) lowRank -= binCounts[lowBin++];
  let highBin = BINS - 1;
  let highRank = rank;
  while (binCounts[highBin] < highRank) highRank -= binCounts[highBin--];
  let lows = 0;
  let highs = 0;
  for (let i = 0; i < count; i++) {
    if (bins[i] === lowBin) insertSorted(lowCandidatesM, lows++, residualsM[i]);
    if (bins[i] === highBin) insertSorted(highCandidatesM, highs++, residualsM[i]);
  }
  return highCandidatesM[highs - highRank] - lowCandidatesM[lowRank - 1];
}

/**
 * Δh of the stretch between two fractional indices: the ground is resampled at 35 to 245 points, a straight line is
 * taken off, and the interdecile range is scaled up to what an endless path would show.
 */
export function terrainIrregularityM(groundM: Float64Array, spacingM: number, from: number, to: number): number {
  const span = to - from;
  if (span < 2) return 0;
  const rank = Math.min(Math.max(Math.floor(0.1 * (span + 8) + TRUNCATION_EPSILON), 4), 25);
  const last = 10 * rank - 6;
  const step = span / last;
  let momentM = 0;
  for (let i = 0; i <= last; i++) {
    const position = from + i * step;
    const index = position | 0;
    const heightM = groundM[index] + (position - index) * (groundM[index + 1] - groundM[index]);
    residualsM[i] = heightM;
    momentM += heightM * (i - 0.5 * last);
  }
  // The two end points count half.
  momentM -= 0.25 * last * (residualsM[last] - residualsM[0]);
  const slopeM = (12 * momentM) / ((last * last + 2) * last);
  let lowestM = residualsM[0];
  let highestM = lowestM;
  for (let i = 1; i <= last; i++) {
    const residualM = residualsM[i] - slopeM * i;
    residualsM[i] = residualM;
    if (residualM < lowestM) lowestM = residualM;
    if (residualM > highestM) highestM = residualM;
  }
  return rankedRangeM(last + 1, rank, lowestM, highestM) / irregularityFactor(span * spacingM);
}
