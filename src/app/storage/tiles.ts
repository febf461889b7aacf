import type { TileStore } from '../../terrain/tiles/services';
import { database, type TileRecord } from './database';

/** Room for about 3,000 cached tiles. Those that the user keeps for use offline do not count. */
const CACHE_BYTES = 300 * 1024 ** 2;
const PUTS_BETWEEN_TRIMS = 200;

let puts = 0;

async function deleteTiles(records: readonly TileRecord[]): Promise<void> {
  const transaction = (await database()).transaction(['tiles', 'tileRecords'], 'readwrite');
  const deletions = records.flatMap(({ url }) => [
    transaction.objectStore('tiles').delete(url),
    transaction.objectStore('tileRecords').delete(url),
  ]);
  await Promise.all([...deletions, transaction.done]);
}

/** Drops the oldest tiles that do not fit. */
async function trim(): Promise<void> {
  const cached = (await (await database()).getAll('tileRecords')).filter(({ kept }) => !kept);
  let bytes = 0;
  const newestFirst = cached.sort((a, b) => b.storedAt - a.storedAt);
  await deleteTiles(
    newestFirst.filter((record) => {
      bytes += record.bytes;
      return bytes > CACHE_BYTES;
    }),
  );
}

export const tileStore: TileStore = {
  get: async (url) => (await database()).get('tiles', url),
  put: async (url, bytes, keep) => {
    if (puts++ % PUTS_BETWEEN_TRIMS === 0) await trim();
    const transaction = (await database()).transaction(['tiles', 'tileRecords'], 'readwrite');
    const records = transaction.objectStore('tileRecords');
    const write = async (): Promise<unknown> => {
      const kept = keep || (await records.get(url))?.kept ? 1 : 0;
      const record: TileRecord = { url, bytes: bytes.length, kept, storedAt: Date.now() };
      return Promise.all([records.put(record), transaction.objectStore('tiles').put(bytes, url)]);
    };
    await Promise.all([write(), transaction.done]);
  },
};

export interface TileUsage {
  keptTiles: number;
  keptBytes: number;
  cachedBytes: number;
}

export async function tileUsage(): Promise<TileUsage> {
  const records = await (await database()).getAll('tileRecords');
  const kept = records.filter((record) => record.kept);
  const total = (some: TileRecord[]): number => some.reduce((sum, { bytes }) => sum + bytes, 0);
  return { keptTiles: kept.length, keptBytes: total(kept), cachedBytes: total(records) - total(kept) };
}

export async function clearTiles(): Promise<void> {
  await deleteTiles(await (await database()).getAll('tileRecords'));
}
