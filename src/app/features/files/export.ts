import { InputError } from '../../../core/errors';
import type { Task } from '../../../core/task';
import type { ExportedMap } from '../../../formats/maps/map';
import { gridBounds } from '../../../geo/grid';
import { loadOutline } from '../../map/outline';
import { $appState, runWithProgress } from '../../state/activity';
import { $project } from '../../state/project';
import { inWorker } from '../../state/worker-client';
import { download, fileStem } from '../../storage/user-files';

/** Over fewer degrees than this, the bundled coasts are too coarse to draw. */
const MIN_OUTLINED_DEG = 5;

async function terrestrialMap(): Promise<ExportedMap> {
  const [{ $relief, $coverageResult }, { terrestrialExport }] = await Promise.all([
    import('../terrestrial/state'),
    import('../../../jobs/export/terrestrial'),
  ]);
  const result = $coverageResult.get();
  if (!result) throw new InputError('There is no map to export yet. Add a site first.');
  // Renaming the project or editing the legend computes nothing, so the result's project may not have them.
  const { name, display } = $project.get();
  const map = terrestrialExport(result.coverage, { ...result.project, name, display });
  return { ...map, terrain: $relief.get()?.elevation };
}

async function mapOnScreen(task: Task): Promise<ExportedMap> {
  return $project.get().mode === 'hf' ? (await import('../hf/export')).exportedMap(task) : terrestrialMap();
}

async function withOutlines(map: ExportedMap): Promise<ExportedMap> {
  const { south, north } = gridBounds(map.raster.grid);
  if (north - south < MIN_OUTLINED_DEG) return map;
  const outlines = (await loadOutline()).features.flatMap(({ geometry }) => geometry.coordinates.flat());
  return { ...map, outlines, sources: [...map.sources, 'Outlines from Natural Earth'] };
}

/** So that a file holds the finished map, and not the preview or the map before the last edit. */
function atRest(): Promise<void> {
  return new Promise((resolve) => {
    const stop = $appState.subscribe((state) => {
      if (state === 'computing' || state === 'loading') return;
      queueMicrotask(() => stop());
      resolve();
    });
  });
}

/** Saves the map on screen in the format of `extension`, zipped with the files that belong beside it if `bundled`. */
export async function saveMap(extension: string, bundled = false): Promise<void> {
  await atRest();
  await runWithProgress('Exporting', async (task) => {
    const shown = await mapOnScreen(task);
    const map = extension === '.html' ? await withOutlines(shown) : { ...shown, terrain: undefined };
    const name = fileStem(`${map.title} ${map.legend.title}`) + extension;
    const file = await inWorker('exports', 'mapFile', { name, map, bundled }, task);
    download(file.name, file.bytes);
  });
}

export async function saveSiteList(): Promise<void> {
  const { writeSiteList } = await import('../../../formats/sites/write');
  const project = $project.get();
  if (project.sites.length === 0) throw new InputError('There are no sites to export yet.');
  download(`${fileStem(project.name)}-sites.csv`, writeSiteList(project), 'text/csv');
}
