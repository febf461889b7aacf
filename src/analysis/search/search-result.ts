import type { Notice } from '../../core/task';
import type { Project } from '../../project/project';
import type { Site } from '../../project/site';
import type { Region } from '../region';
import { coveredAreaM2 } from '../statistics';
import { progressStep, type Workbench } from '../workbench';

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

interface ServedArea {
  /** Within the region, if there is one. */
  areaKm2: number;
  /** On the whole map. */
  wholeKm2: number;
  notices: Notice[];
}

/** A place is served if it has a working link, and also `sinrDb` if that is given. */
interface ServiceGoal {
  region?: Region;
  sinrDb?: number;
}

async function servedArea(
  { engine, project, task }: Workbench,
  sites: Site[],
  { region, sinrDb }: ServiceGoal,
): Promise<ServedArea> {
  if (!sites.some(({ enabled }) => enabled)) return { areaKm2: 0, wholeKm2: 0, notices: [] };
  const trial: Project = { ...project, sites };
  const coverage = await engine.coverage(trial, { layer: sinrDb === undefined ? 'linkMargin' : 'sinr' }, task);
  const { grid, powerDbm, thresholdDbm, notices } = coverage;
  const values = coverage.values.map((value, i) => (powerDbm[i] >= thresholdDbm ? value : Number.NaN));
  const areaKm2 = (within?: Region): number => coveredAreaM2({ grid, values }, { level: sinrDb ?? 0 }, within) / 1e6;
  return { areaKm2: areaKm2(region), wholeKm2: areaKm2(), notices };
}

/** Computes the full map of the sites before a change and after it, and measures the area that each serves. */
export async function compareServedAreas(
  workbench: Workbench,
  before: Site[],
  after: Site[],
  goal: ServiceGoal = {},
): Promise<[before: ServedArea, after: ServedArea]> {
  const step = (index: number): Workbench => progressStep(workbench, 'Comparing coverage', index, 2);
  return [await servedArea(step(0), before, goal), await servedArea(step(1), after, goal)];
}
