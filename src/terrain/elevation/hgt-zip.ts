import type { Cache } from '../../core/cache';
import { InputError } from '../../core/errors';
import { checkByteLimit } from '../../core/limits';
import { baseName } from '../../core/text';
import { listZip } from '../../core/zip';
import { type ByteSource, byteSource, readAll } from '../bytes';
import type { RasterSource } from '../raster/source';
import { hgtBounds, hgtSource, MAX_HGT_BYTES } from './hgt';

const MAX_ZIP_BYTES = 256 * 1024 ** 2;

async function listTiles(name: string, contents: ByteSource): Promise<{ name: string; source: ByteSource }[]> {
  checkByteLimit(name, contents.size, MAX_ZIP_BYTES);
  const entries = listZip(await readAll(contents), name).filter(
    (entry) => /\.hgt$/i.test(entry.name) && !baseName(entry.name).startsWith('.'),
  );
  if (entries.length === 0) throw new InputError(`${name}: it holds no .hgt file`);
  return entries.map((entry) => ({
    name: baseName(entry.name),
    source: {
      size: entry.size,
      read: async (offset, length) => byteSource(entry.read(MAX_HGT_BYTES)).read(offset, length),
    },
  }));
}

/** The .hgt tiles in an archive. If `lazy`, one that is named as a single tile stays unread until it is needed. */
export async function zippedHgtSources(
  name: string,
  contents: ByteSource,
  cache: Cache,
  lazy = false,
): Promise<RasterSource[]> {
  const corner = JSON.stringify(hgtBounds(name));
  const isNamedTile = (tile: { name: string }): boolean => (JSON.stringify(hgtBounds(tile.name)) ?? corner) === corner;
  if (lazy && corner) {
    const load = async (): Promise<ByteSource> => {
      const tiles = await listTiles(name, contents);
      const tile = tiles.find(isNamedTile);
      if (!tile) throw new InputError(`${name}: it holds ${tiles[0].name}, not the tile that it is named for`);
      return tile.source;
    };
    return [hgtSource(name, load, cache)];
  }
  const tiles = await listTiles(name, contents);
  const isLone = tiles.length === 1 && isNamedTile(tiles[0]);
  return tiles.map((tile) => hgtSource(isLone ? name : `${name}/${tile.name}`, async () => tile.source, cache));
}
