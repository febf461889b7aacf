import { open, readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { InputError } from '../core/errors';
import type { Task } from '../core/task';
import type { ByteSource } from '../terrain/bytes';
import { BASE_MAP_TILES } from '../terrain/clutter/settings';
import { type FileOptions, isOutlineFileName, isTerrainFileName } from '../terrain/files';
import { Terrain } from '../terrain/terrain';
import { hostOf } from '../terrain/tiles/client';
import type { TileFetcher } from '../terrain/tiles/services';
import { fileError } from './files';
import { nodeHost } from './host';
import { diskTileStore } from './tile-store';

export interface TerrainPaths extends Task {
  /** Files or folders of buildings, woods, water and land cover. */
  clutter?: readonly string[];
}

const fetchTile: TileFetcher = async (url, init) => {
  if (hostOf(url) !== hostOf(BASE_MAP_TILES)) return fetch(url, init);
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

/** Adds a file, or every file in a folder and below it that `isWanted` by its name. */
async function addPath(
  terrain: Terrain,
  path: string,
  isWanted: (name: string) => boolean,
  options: FileOptions,
): Promise<void> {
  const look = (at: string): ReturnType<typeof stat> =>
    stat(at).catch((error) => Promise.reject(fileError('read', at, error)));
  const add = async (at: string, lazy: boolean): Promise<void> => {
    const isTaken = terrain.hasFile(basename(at));
    await terrain.addFile(isTaken ? at : basename(at), fileSource(at, Number((await look(at)).size)), {
      ...options,
      lazy,
    });
  };
  if (!(await look(path)).isDirectory()) return add(path, false);
  const names = await readdir(path, { recursive: true }).catch((error) =>
    Promise.reject(fileError('read', path, error)),
  );
  // Names that start with a dot include the "._" copies that macOS leaves on other disks.
  const wanted = names.filter((name) => isWanted(name) && !basename(name).startsWith('.')).sort();
  if (wanted.length === 0) throw new InputError(`${path}: this folder holds no file of a kind that can be read`);
  for (const name of wanted) await add(join(path, name), true);
}

/**
 * Terrain for Node. With `paths`, files or folders of heights, nothing is asked of the network; without, tiles are
 * downloaded and cached on disk.
 */
export async function openTerrain(
  paths: readonly string[] = [],
  { clutter = [], ...task }: TerrainPaths = {},
): Promise<Terrain> {
  const tiles = paths.length === 0 ? { fetchTile, tileStore: diskTileStore() } : {};
  const terrain = new Terrain({ loadData: nodeHost().loadData, ...tiles });
  for (const path of paths) await addPath(terrain, path, isTerrainFileName, task);
  const isClutter = (name: string): boolean => isOutlineFileName(name) || /\.tiff?$/i.test(name);
  for (const path of clutter) await addPath(terrain, path, isClutter, { ...task, kind: 'landCover' });
  return terrain;
}
