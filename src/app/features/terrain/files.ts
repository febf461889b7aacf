import { atom } from 'nanostores';
import { InputError } from '../../../core/errors';
import { containsBounds } from '../../../geo/grid';
import { runWithProgress } from '../../state/activity';
import { $visibleBounds, showBounds } from '../../state/map';
import { $project } from '../../state/project';
import { studyBounds } from '../../state/study-area';
import { $tileHosts } from '../../state/tile-hosts';
import { notify, withErrorToast } from '../../state/toasts';
import { inWorker } from '../../state/worker-client';
import type { TileUsage } from '../../storage/tiles';
import { countLabel, formatMegabytes } from '../../ui/format';
import type { TerrainFileList } from '../../worker/terrain-files';

export const TERRAIN_EXTENSIONS = ['.hgt', '.zip', '.tif', '.tiff'];
export const BUILDING_EXTENSIONS = ['.geojson', '.json', '.geojsonl', '.geojsons', '.ndjson'];

/** The user's files of heights, land cover and buildings. They belong to the browser, not to one project. */
export const $terrainFiles = atom<TerrainFileList>({ files: [], unreadable: [] });
/** Undefined where there is no storage. */
export const $tileUsage = atom<TileUsage | undefined>(undefined);

/** Goes up when the user's files change or failed tiles are to be tried again, so that all is computed again. */
export const $terrainVersion = atom(0);

async function refreshFiles(): Promise<void> {
  $terrainFiles.set(await inWorker('terrainFiles', 'listFiles', undefined));
}

export async function refreshTileUsage(): Promise<void> {
  $tileUsage.set(await (await import('../../storage/tiles')).tileUsage().catch(() => undefined));
}

function invalidateTerrain(): void {
  $terrainVersion.set($terrainVersion.get() + 1);
}

/** Takes any file that `Terrain.addFile` does. One that fails is reported and does not stop the others. */
export async function addTerrainFiles(files: readonly File[]): Promise<void> {
  for (const file of files) {
    await runWithProgress(`Reading ${file.name}`, async (task) => {
      const { name, summary, bounds, notices, isStored } = await inWorker('terrainFiles', 'addFile', file, task);
      const details = notices.map(({ text }) => text);
      const isInView = containsBounds(bounds, $visibleBounds.get() ?? bounds);
      notify({
        level: isStored && notices.every(({ level }) => level === 'info') ? 'info' : 'warning',
        text: `${name}: ${summary}.${isStored ? '' : ' This browser’s storage would not take it, so open it again after a reload.'}`,
        details,
        action: isInView ? undefined : { label: 'Show its area', run: () => showBounds(bounds) },
      });
      await refreshFiles();
      invalidateTerrain();
    });
  }
}

export async function removeTerrainFile(name: string): Promise<void> {
  await inWorker('terrainFiles', 'removeFile', name);
  await refreshFiles();
  invalidateTerrain();
}

export async function retryFailedTiles(): Promise<void> {
  if (await inWorker('terrainFiles', 'retryTiles', undefined)) invalidateTerrain();
}

/** Stores the tiles of the sites' circles, or of the area on screen, for use with no network. */
export async function keepAreaOffline(area: 'sites' | 'screen'): Promise<void> {
  const project = $project.get();
  const bounds = area === 'sites' ? studyBounds(project) : $visibleBounds.get();
  if (!bounds) throw new InputError('There is no area to keep: add a site first.');
  // Asks the browser not to clear the storage when its disk runs low.
  void navigator.storage?.persist?.();
  const request = { bounds, resolutionM: project.study.resolutionM, settings: project.terrain };
  const kept = await runWithProgress('Keeping terrain', (task) => inWorker('terrainFiles', 'keepArea', request, task));
  await refreshTileUsage();
  if (!kept) return;
  const text = `Kept ${countLabel(kept.tiles, 'tile')} (${formatMegabytes(kept.bytes)}) for use offline, at ${request.resolutionM} m or coarser.`;
  const details = kept.notices.map((notice) => notice.text);
  notify(
    details.length
      ? { level: 'warning', text: `${text} Some could not be downloaded.`, details }
      : { level: 'info', text },
  );
}

/** Lists the stored files, and asks for failed tiles again when that may help. Returns a stop function. */
export function followTerrain(): () => void {
  const retry = (): void => void withErrorToast(retryFailedTiles);
  // If the computing thread cannot answer, the map reports that.
  refreshFiles().catch(() => undefined);
  addEventListener('online', retry);
  const stop = $tileHosts.listen(() => queueMicrotask(retry));
  return () => {
    stop();
    removeEventListener('online', retry);
  };
}
