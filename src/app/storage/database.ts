import { type DBSchema, type IDBPDatabase, openDB } from 'idb';

export interface TileRecord {
  url: string;
  bytes: number;
  /** 1 for a tile kept for use offline. An index cannot hold booleans. */
  kept: 0 | 1;
  storedAt: number;
}

/** What a browser holds for the app. Later versions may add stores, but must go on reading these. */
interface Schema extends DBSchema {
  /** The text of project files. */
  projects: { key: string; value: unknown };
  /** The user's terrain, land cover and building files, by name. */
  files: { key: string; value: File };
  tiles: { key: string; value: Uint8Array };
  tileRecords: { key: string; value: TileRecord };
}

export type Database = IDBPDatabase<Schema>;

const NAME = 'farfield';
const VERSION = 1;

let opening: Promise<Database> | undefined;

/** Rejects where storage is blocked, or belongs to a newer version of the app. */
export async function database(): Promise<Database> {
  const forget = (): void => {
    opening = undefined;
  };
  opening ??= openDB<Schema>(NAME, VERSION, {
    upgrade(db) {
      db.createObjectStore('projects');
      db.createObjectStore('files');
      db.createObjectStore('tiles');
      db.createObjectStore('tileRecords', { keyPath: 'url' });
    },
    // A newer version in another tab must not be held up.
    blocking(_current, _wanted, event) {
      (event.target as IDBDatabase).close();
      forget();
    },
    terminated: forget,
  });
  opening.catch(forget);
  return opening;
}
