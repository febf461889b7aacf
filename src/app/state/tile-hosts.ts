import { atom } from 'nanostores';
import { DEFAULT_TILE_URL } from '../../terrain/tiles/services';
import { readPreference, writePreference } from './preferences';
import { notify } from './toasts';

const PREFERENCE = 'tileHosts';

/** The tile servers that may be contacted: the default one, and those the user has typed or agreed to. */
export const $tileHosts = atom<readonly string[]>([
  new URL(DEFAULT_TILE_URL).host,
  ...(readPreference(PREFERENCE)?.split(' ') ?? []),
]);

export function allowTileHost(host: string): void {
  if ($tileHosts.get().includes(host)) return;
  $tileHosts.set([...$tileHosts.get(), host]);
  writePreference(PREFERENCE, $tileHosts.get().slice(1).join(' '));
}

/**
 * Asks before a new tile server is contacted. A project may come from a stranger, and a request tells its server where
 * the user is planning.
 */
export function askAboutHost(host: string): void {
  notify({
    level: 'warning',
    text: `This project takes map data from ${host}. That server would see your address and the area you look at.`,
    action: { label: `Allow ${host}`, run: () => allowTileHost(host) },
  });
}
