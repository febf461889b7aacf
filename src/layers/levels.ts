import { hexColour } from './colours';
import { type ContinuousLegend, legendColour, legendTicks } from './legend';
import type { Threshold } from './threshold';

interface LegendLevel extends Threshold {
  /** "≥ -90 dBm". */
  label: string;
  colour: string;
}

/** The levels that contours and the report's table go by, widest first: the threshold, then the round values past it. */
export function legendLevels(legend: ContinuousLegend): LegendLevel[] {
  const { threshold, reversed = false, unit } = legend;
  const below = threshold ? threshold.hide === 'above' : reversed;
  let levels = legendTicks(legend, 6);
  if (below) levels.reverse();
  if (threshold) {
    const first = Number(threshold.value.toFixed(2));
    levels = [first, ...levels.filter((level) => (below ? level < first : level > first))];
  }
  return levels.map((level) => ({
    level,
    below,
    label: `${below ? '≤' : '≥'} ${level} ${unit}`.trim(),
    colour: hexColour(legendColour({ ...legend, threshold: undefined }, level)),
  }));
}
