import type { Coverage } from '../engine/terrestrial/results';
import type { Raster } from '../geo/grid';
import type { Display } from '../project/display';
import { LAYERS } from './terrestrial';
import type { Threshold } from './threshold';

/** What counts as covered. The outline on the map, the covered area and the statistics all follow it. */
export interface CoverageCriterion {
  raster: Raster;
  threshold: Threshold;
  /** "Link margin ≥ 0 dB". */
  text: string;
}

/** The threshold that the user has given the layer's legend, or else a link margin of 0 dB. */
export function coverageCriterion(coverage: Coverage, edits: Display['legends']): CoverageCriterion {
  const { layer, grid, values, powerDbm, thresholdDbm } = coverage;
  const { name, scale } = LAYERS[layer];
  const level = edits[layer]?.threshold ?? (layer === 'linkMargin' || layer === 'uplinkMargin' ? 0 : undefined);
  if (!scale || level === undefined) {
    return { raster: { grid, values: powerDbm }, threshold: { level: thresholdDbm }, text: 'Link margin ≥ 0 dB' };
  }
  const text = `${name} ${scale.reversed ? '≤' : '≥'} ${String(level).replace('-', '−')} ${scale.unit}`;
  return { raster: { grid, values }, threshold: { level, below: scale.reversed }, text };
}
