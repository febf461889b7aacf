import { atom, computed } from 'nanostores';
import { coveredAreaM2 } from '../../../analysis/statistics';
import { checkpoint, type Task } from '../../../core/task';
import { type CoverageCriterion, coverageCriterion } from '../../../layers/coverage-criterion';
import { LiveJob } from '../../state/live-job';
import { $coverageResult, $legendEdits } from './state';

const CELLS_AT_ONCE = 2 ** 20;

export const $criterion = computed([$coverageResult, $legendEdits], (result, edits) =>
  result?.coverage.servers.length ? coverageCriterion(result.coverage, edits) : undefined,
);

export const $coveredM2 = atom<number | undefined>(undefined);

/** Sums the covered area a band of rows at a time, so that the largest map does not hold up the page. */
async function measure(criterion: CoverageCriterion, task: Task): Promise<number> {
  const { grid, values } = criterion.raster;
  const bandRows = Math.ceil(CELLS_AT_ONCE / grid.columns);
  let areaM2 = 0;
  for (let row = 0; row < grid.rows; row += bandRows) {
    if (row > 0) await checkpoint(task);
    const band = { ...grid, north: grid.north - row * grid.stepLat, rows: Math.min(bandRows, grid.rows - row) };
    areaM2 += coveredAreaM2({ grid: band, values: values.subarray(row * grid.columns) }, criterion.threshold);
  }
  return areaM2;
}

/** Keeps `$coveredM2` up with the map. Returns a stop function. */
export function followCoveredArea(): () => void {
  const job = new LiveJob();
  return $criterion.subscribe((criterion) =>
    job.request(async (task) => $coveredM2.set(criterion && (await measure(criterion, task)))),
  );
}
