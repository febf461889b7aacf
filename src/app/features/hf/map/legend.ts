import type { HfMap } from '../../../../engine/hf/results';
import { hfLegend } from '../../../../layers/hf-legend';
import type { Legend } from '../../../../layers/legend';
import type { Display } from '../../../../project/display';
import type { HfLayerId } from '../../../../project/layers';
import { memo } from '../../../state/watch';

export type LegendEdits = NonNullable<Display['hf']['legends'][HfLayerId]>;

const editedLegend = memo((layer: HfLayerId, categories: HfMap['categories'], edits: LegendEdits = {}): Legend => {
  const legend = hfLegend({ layer, categories });
  if (legend.kind === 'categorical') return legend;
  const { min = legend.min, max = legend.max, threshold = legend.threshold?.value } = edits;
  return {
    ...legend,
    min,
    max,
    threshold: typeof threshold === 'number' ? { value: threshold, hide: 'below' } : undefined,
  };
});

/** A map's legend with the user's changes. It is the same object for as long as it means the same. */
export function legendOf({ layer, categories }: HfMap, { legends }: Display['hf']): Legend {
  return editedLegend(layer, categories, legends[layer]);
}
