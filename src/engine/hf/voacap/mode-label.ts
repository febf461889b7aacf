import type { VoacapOutputs } from './batch';

const LAYER_LABELS = [' E', 'F1', 'F2', 'ES'];

/** The four columns of VOACAP's MODE row: hops and layer or, where the long model has a part, the layer at each end. */
export function modeLabel(
  { hops, layer, rxLayer }: Pick<VoacapOutputs, 'hops' | 'layer' | 'rxLayer'>,
  byEnds: boolean,
): string {
  if (hops === 0) return byEnds ? 'NANA' : ' 0NA';
  return byEnds ? LAYER_LABELS[layer] + LAYER_LABELS[rxLayer] : String(hops).padStart(2) + LAYER_LABELS[layer];
}
