import type { Notice } from '../../core/task';
import type { Project } from '../../project/project';
import type { Site } from '../../project/site';
import type { Region } from '../region';
import { coveredAreaM2, mapStatistics } from '../statistics';
import type { Workbench } from '../workbench';

/** A figure such as the covered area, before and after the proposed change. */
export interface SearchMetric {
  label: string;
  unit: string;
  before: number;
  after: number;
}

/** What a search found. To apply it, replace the project's sites with `sites`. */
export interface SearchResult {
  /** What changes, in a sentence. */
  summary: string;
  /** The project's own array when nothing better was found. */
  sites: Site[];
  figures: SearchMetric[];
  notices: Notice[];
}

export interface ServedArea {
  areaKm2: number;
  /** Outside the region too. */
  wholeKm2: number;
  notices: Notice[];
}

/** The area where the map of `sites` has a working link, and at least `sinrDb` if that is given. */
export async function servedArea(
  { engine, project, task }: Workbench,
  sites: Site[],
  { region, sinrDb }: { region?: Region; sinrDb?: number },
): Promise<ServedArea> {
  if (!sites.some(({ enabled }) => enabled)) return { areaKm2: 0, wholeKm2: 0, notices: [] };
  const trial: Project = { ...project, sites };
  const coverage = await engine.coverage(trial, { layer: sinrDb === undefined ? 'linkMargin' : 'sinr' }, task);
  const { grid, powerDbm, thresholdDbm, notices } = coverage;
  const values = coverage.values.map((value, i) => (powerDbm[i] >= thresholdDbm ? value : Number.NaN));
  const threshold = { level: sinrDb ?? 0 };
  return {
    areaKm2: mapStatistics({ raster: { grid, values }, threshold, classEdges: [], region }).coveredAreaM2 / 1e6,
    wholeKm2: coveredAreaM2({ grid, values }, threshold) / 1e6,
    notices,
  };
}
