import { type ContinuousLegend, legendTicks } from './legend';

export function isLessBetter({ threshold, reversed = false }: ContinuousLegend): boolean {
  return threshold ? threshold.hide === 'above' : reversed;
}

/** The levels that contours and the report's table go by: the threshold, then the round values that are drawn. */
export function classLevels(legend: ContinuousLegend): number[] {
  const ticks = legendTicks(legend, 6);
  const sign = isLessBetter(legend) ? -1 : 1;
  const weakestFirst = sign > 0 ? ticks : ticks.toReversed();
  if (!legend.threshold) return weakestFirst;
  const level = Number(legend.threshold.value.toFixed(2));
  return [level, ...weakestFirst.filter((tick) => sign * tick > sign * level)];
}
