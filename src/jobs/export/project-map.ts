import type { HfMap } from '../../engine/hf/results';
import type { Coverage } from '../../engine/terrestrial/results';
import type { ExportedMap } from '../../formats/maps/map';
import { gridBounds } from '../../geo/grid';
import type { Project } from '../../project/project';
import type { Terrain } from '../../terrain/terrain';
import type { ExportTask } from './map-formats';

/** The report's relief needs no more posts across than this, at two to a pixel. */
const MAX_RELIEF_POSTS = 1400;

/** Where an export gets its results. The page lends the engines behind its map, whose caches already hold them. */
export interface MapEngines {
  coverage(project: Project): Promise<Coverage>;
  hfMap(settings: Project['hf']): Promise<HfMap>;
  terrain(): Promise<Terrain>;
  /** Whether a report may download terrain tiles for its relief when the model itself needed none. */
  downloadsRelief: boolean;
}

/** Computes the project's layer at full resolution, and adds all that its files say about it. `exportMap` writes them. */
export async function projectMap(project: Project, engines: MapEngines, task: ExportTask): Promise<ExportedMap> {
  if (project.mode === 'hf') {
    const map = await engines.hfMap(project.hf);
    for (const notice of map.notices) task.onNotice?.(notice);
    return (await import('./hf')).hfExport(project, map);
  }
  const coverage = await engines.coverage(project);
  for (const notice of coverage.notices) task.onNotice?.(notice);
  const map = (await import('./terrestrial')).terrestrialExport(project, coverage);
  const { grid, resolutionM, sources } = coverage;
  const settings =
    sources.length > 0 || engines.downloadsRelief ? project.terrain : { ...project.terrain, tileUrl: null };
  const reliefM = resolutionM * Math.max(Math.max(grid.columns, grid.rows) / MAX_RELIEF_POSTS, 1);
  return {
    ...map,
    loadGround: async () => (await engines.terrain()).surface(gridBounds(grid), reliefM, settings, task),
  };
}
