import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rm, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { TileStore } from '../terrain/tiles/services';
import { fileError, writeOutputs } from './files';

const MAX_CACHED_BYTES = 1024 ** 3;

/** `FARFIELD_CACHE`, else the system's place for caches. */
function cacheFolder(): string {
  const { FARFIELD_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return FARFIELD_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'farfield');
}

/** Removes the oldest files until the folder is within its budget. */
async function prune(folder: string, maxBytes: number): Promise<void> {
  const paths = (await readdir(folder)).map((name) => join(folder, name));
  // Another run may be pruning too, so a file can vanish at any moment.
  const files = await Promise.all(
    paths.map(async (path) => ({ path, found: await stat(path).catch(() => undefined) })),
  );
  let bytes = 0;
  for (const { path, found } of files.sort((a, b) => (b.found?.mtimeMs ?? 0) - (a.found?.mtimeMs ?? 0))) {
    bytes += found?.size ?? 0;
    if (bytes > maxBytes) await rm(path, { force: true });
  }
}

/** Tiles on disk, named by a hash of their address. Those in `kept/` stay; `tiles/` is pruned once in each run. */
export function diskTileStore(root = cacheFolder(), maxBytes = MAX_CACHED_BYTES): TileStore {
  const [cached, kept] = [join(root, 'tiles'), join(root, 'kept')];
  const fileName = (url: string): string => createHash('sha256').update(url).digest('hex');
  const read = (folder: string, url: string): Promise<Uint8Array | undefined> =>
    readFile(join(folder, fileName(url))).catch(() => undefined);
  let pruned: Promise<void> | undefined;
  return {
    get: async (url) => (await read(kept, url)) ?? read(cached, url),
    put: async (url, bytes, keep) => {
      const folder = keep || (await read(kept, url)) ? kept : cached;
      await mkdir(folder, { recursive: true }).catch((error) => Promise.reject(fileError('create', folder, error)));
      if (folder === cached) {
        pruned ??= prune(cached, maxBytes);
        await pruned;
      }
      await writeOutputs([{ name: join(folder, fileName(url)), bytes }]);
    },
  };
}
