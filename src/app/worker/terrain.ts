import type { DataLoader } from '../../core/data';
import { InputError } from '../../core/errors';
import type { Terrain } from '../../terrain/terrain';
import type { TileFetcher } from '../../terrain/tiles/services';

let allowedHosts: readonly string[] = [];

/** The tile servers that the user has agreed to. No other is contacted, whatever a project says. */
export function allowTileHosts(hosts: readonly string[]): void {
  allowedHosts = hosts;
}

const fetchTile: TileFetcher = async (url, init) => {
  const { host } = new URL(url);
  if (!allowedHosts.includes(host)) throw new InputError(`you have not allowed the app to contact ${host}`);
  return fetch(url, { ...init, credentials: 'omit', referrerPolicy: 'no-referrer' });
};

async function openTerrain(loadData: DataLoader): Promise<Terrain> {
  const [{ Terrain }, { tileStore }, { storedFiles }] = await Promise.all([
    import('../../terrain/terrain'),
    import('../storage/tiles'),
    import('../storage/terrain-files'),
  ]);
  const terrain = new Terrain({ loadData, fetchTile, tileStore });
  for (const file of await storedFiles()) {
    // One that no longer opens stays in storage, and is listed as unreadable.
    await terrain.addFile(file.name, new Uint8Array(await file.arrayBuffer())).catch(() => undefined);
  }
  return terrain;
}

/** Opens the terrain on first use, with the files kept from earlier visits. */
export function browserTerrain(loadData: DataLoader): () => Promise<Terrain> {
  let terrain: Promise<Terrain> | undefined;
  return () => {
    terrain ??= openTerrain(loadData);
    return terrain;
  };
}
