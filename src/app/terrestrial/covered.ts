import { atom, computed } from 'nanostores';
import { coveredAreaM2 } from '../../analysis/statistics';
import type { Threshold } from '../../analysis/threshold';
import { checkpoint } from '../../core/task';
import type { Raster } from '../../geo/grid';
import { LAYERS } from '../../project/layers';
import { holdBusy } from '../state/activity';
import { $project } from '../state/project';
import { $result } from './state';

/** What counts as covered: the boundary and the area both follow it. */
export interface Criterion {
  raster: Raster;
  threshold: Threshold;
  /** "link margin ≥ 0 dB". */
  text: string;
}

const CELLS_AT_ONCE = 2 ** 20;

const $legendEdits = computed($project, ({ display }) => display.legends);

/** The threshold that the user has given the layer, else a link that works. */
export const $criterion = computed([$result, $legendEdits], (result, edits): Criterion | undefined => {
  if (!result?.coverage.servers.length) return undefined;
  const { layer, grid, values, powerDbm, thresholdDbm } = result.coverage;
  const { name, scale } = LAYERS[layer];
  const level = edits[layer]?.threshold ?? (layer === 'linkMargin' || layer === 'uplinkMargin' ? 0 : undefined);
  if (!scale || level === undefined) {
    return { raster: { grid, values: powerDbm }, threshold: { level: thresholdDbm }, text: 'Link margin ≥ 0 dB' };
  }
  const text = `${name} ${scale.reversed ? '≤' : '≥'} ${String(level).replace('-', '−')} ${scale.unit}`;
  return { raster: { grid, values }, threshold: { level, below: scale.reversed }, text };
});

export const $coveredM2 = atom<number | undefined>(undefined);

/** A band of rows at a time, so that the largest map does not hold up the page. */
async function measure(criterion: Criterion): Promise<void> {
  const { grid, values } = criterion.raster;
  const bandRows = Math.ceil(CELLS_AT_ONCE / grid.columns);
  let areaM2 = 0;
  for (let row = 0; row < grid.rows; row += bandRows) {
    if (row > 0) await checkpoint({});
    if (criterion !== $criterion.get()) return;
    const band = { ...grid, north: grid.north - row * grid.stepLat, rows: Math.min(bandRows, grid.rows - row) };
    areaM2 += coveredAreaM2({ grid: band, values: values.subarray(row * grid.columns) }, criterion.threshold);
  }
  $coveredM2.set(areaM2);
}

/** Keeps `$coveredM2` up with the map. Returns how to stop. */
export function followCoveredArea(): () => void {
  return $criterion.subscribe((criterion) => {
    if (criterion) void measure(criterion).finally(holdBusy());
    else $coveredM2.set(undefined);
  });
}
