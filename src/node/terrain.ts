import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { isTerrainFileName } from '../terrain/elevation/files';
import { Terrain } from '../terrain/terrain';
import { fileError, readInput } from './files';
import { nodeHost } from './host';

/** The terrain of a command. With `paths`, files or folders, nothing is asked of the network. */
export async function openTerrain(paths: readonly string[] = []): Promise<Terrain> {
  const terrain = new Terrain({ loadData: nodeHost().loadData });
  for (const path of paths) {
    const found = await stat(path).catch((error) => Promise.reject(fileError('read', path, error)));
    const files = found.isDirectory()
      ? (await readdir(path)).filter(isTerrainFileName).map((name) => join(path, name))
      : [path];
    for (const file of files) await terrain.addFile(basename(file), await readInput(file));
  }
  return terrain;
}
