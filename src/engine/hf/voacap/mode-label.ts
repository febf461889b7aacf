import { LONG_FROM_KM } from '../../../propagation/hf/voacap/circuit';
import type { Row } from './batch';

const LAYER_LABELS = [' E', 'F1', 'F2', 'ES'];

/** The four columns of VOACAP's MODE row: hops and layer or, from 7000 km, the layer at each end. */
export function modeLabel(
  { hops, layer, rxLayer }: Pick<Row, 'hops' | 'layer' | 'rxLayer'>,
  distanceKm: number,
): string {
  if (hops === 0) return '  NA';
  return distanceKm < LONG_FROM_KM
    ? String(hops).padStart(2) + LAYER_LABELS[layer]
    : LAYER_LABELS[layer] + LAYER_LABELS[rxLayer];
}
