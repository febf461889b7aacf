import type { DataLoader } from '../../core/data';
import { InputError } from '../../core/errors';
import type { Terrain } from '../../terrain/terrain';
import type { TileFetcher } from '../../terrain/tiles/services';

let allowedHosts: readonly string[] = [];

/** The tile servers that the user has agreed to. No other is contacted, whatever a project says. */
export function allowTileHosts(hosts: readonly string[]): void {
  allowedHosts = hosts;
}

function guardedFetch(onRefused: (host: string) => void): TileFetcher {
  return async (url, init) => {
    const { host } = new URL(url);
    if (!allowedHosts.includes(host)) {
      onRefused(host);
      throw new InputError(`you have not allowed the app to contact ${host}`);
    }
    if (!navigator.onLine && !/^(localhost|127\.0\.0\.1|\[::1\])(:|$)/.test(host)) {
      throw new InputError('there is no network connection');
    }
    return fetch(url, { ...init, credentials: 'omit', referrerPolicy: 'no-referrer' });
  };
}

async function openTerrain(loadData: DataLoader, fetchTile: TileFetcher): Promise<Terrain> {
  const [{ Terrain }, { tileStore }, { restoreFiles }] = await Promise.all([
    import('../../terrain/terrain'),
    import('../storage/tiles'),
    import('./terrain-files'),
  ]);
  const terrain = new Terrain({ loadData, fetchTile, tileStore });
  await restoreFiles(terrain);
  return terrain;
}

/** Opens the terrain on first use. `onRefused` is called with each host that a project wanted and may not contact. */
export function browserTerrain(loadData: DataLoader, onRefused: (host: string) => void): () => Promise<Terrain> {
  let terrain: Promise<Terrain> | undefined;
  return () => {
    terrain ??= openTerrain(loadData, guardedFetch(onRefused));
    return terrain;
  };
}
