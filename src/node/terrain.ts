import type { Stats } from 'node:fs';
import { open, readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { InputError } from '../core/errors';
import type { Notice, Task } from '../core/task';
import { BASE_MAP_TILES } from '../propagation/clutter/settings';
import type { ByteSource } from '../terrain/bytes';
import { isOutlineFileName, isTerrainFileName, type TerrainFile, type TerrainFileOptions } from '../terrain/files';
import { NotTerrainError } from '../terrain/geotiff/errors';
import { Terrain } from '../terrain/terrain';
import { hostName } from '../terrain/tiles/client';
import type { TileFetcher } from '../terrain/tiles/services';
import { fileError } from './files';
import { nodeHost } from './host';
import { diskTileStore } from './tile-store';

export interface OpenTerrainOptions extends Task {
  /** Files or folders of buildings, woods, water and land cover. */
  clutter?: readonly string[];
  /** Is called for each file in a folder that is skipped. */
  onNotice?: (notice: Notice) => void;
}

const fetchTile: TileFetcher = async (url, init) => {
  if (hostName(url) !== hostName(BASE_MAP_TILES)) return fetch(url, init);
  throw new InputError("the base map's terms forbid automated downloads; give a file of buildings instead");
};

/** A file that is opened anew for each read, so that a folder of thousands holds no handles. */
function fileSource(path: string, size: number): ByteSource {
  const read = async (offset: number, length: number): Promise<Uint8Array> => {
    const handle = await open(path);
    try {
      const { buffer, bytesRead } = await handle.read(new Uint8Array(length), 0, length, offset);
      if (bytesRead < length) throw new Error('it has become shorter since it was opened');
      return buffer;
    } finally {
      await handle.close();
    }
  };
  return {
    size,
    read: (offset, length) => read(offset, length).catch((error) => Promise.reject(fileError('read', path, error))),
  };
}

function statPath(path: string): Promise<Stats> {
  return stat(path).catch((error) => Promise.reject(fileError('read', path, error)));
}

async function addFile(terrain: Terrain, path: string, options: TerrainFileOptions): Promise<TerrainFile> {
  const name = terrain.hasFile(basename(path)) ? path : basename(path);
  return terrain.addFile(name, fileSource(path, (await statPath(path)).size), options);
}

/** Adds a file, or every file of the wanted kind in a folder and below it. */
async function addPath(
  terrain: Terrain,
  path: string,
  isClutter: boolean,
  { onNotice, ...task }: OpenTerrainOptions,
): Promise<void> {
  if (!(await statPath(path)).isDirectory()) {
    await addFile(terrain, path, { ...task, kind: isClutter ? 'landCover' : undefined });
    return;
  }
  const names = await readdir(path, { recursive: true }).catch((error) =>
    Promise.reject(fileError('read', path, error)),
  );
  const isWanted = (name: string): boolean =>
    isClutter ? isOutlineFileName(name) || /\.tiff?$/i.test(name) : isTerrainFileName(name);
  let count = 0;
  // Names that start with a dot include the "._" copies that macOS leaves on other disks.
  for (const name of names.filter((each) => isWanted(each) && !basename(each).startsWith('.')).sort()) {
    const file = await addFile(terrain, join(path, name), { ...task, lazy: true }).catch((error) => {
      if (!(error.cause instanceof NotTerrainError)) throw error;
      onNotice?.({ level: 'info', text: `${join(path, name)} is passed over: ${error.cause.message}.` });
    });
    if (file && isClutter && file.kind === 'elevation') terrain.removeFile(file.name);
    else if (file) count++;
  }
  if (count === 0)
    throw new InputError(`${path}: this folder holds no file of ${isClutter ? 'buildings or land cover' : 'heights'}`);
}

/**
 * Terrain for Node. With `paths`, files or folders of heights, nothing is asked of the network; without, tiles are
 * downloaded and cached on disk.
 *
 * @example
 * ```ts
 * const local = await openTerrain(['N36W085.hgt'], { clutter: ['buildings.geojson'] });
 * const map = await new TerrestrialEngine(compute, local).coverage(project);
 * ```
 */
export async function openTerrain(paths: readonly string[] = [], options: OpenTerrainOptions = {}): Promise<Terrain> {
  const tiles = paths.length === 0 ? { fetchTile, tileStore: diskTileStore() } : {};
  const terrain = new Terrain({ loadData: nodeHost().loadData, ...tiles });
  for (const path of paths) await addPath(terrain, path, false, options);
  for (const path of options.clutter ?? []) await addPath(terrain, path, true, options);
  return terrain;
}
