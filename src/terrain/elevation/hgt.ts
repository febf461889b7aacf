import { type Cache, uniqueKey } from '../../core/cache';
import { InputError } from '../../core/errors';
import { wrapSignedDeg } from '../../core/math';
import { baseName } from '../../core/text';
import type { Bounds, Grid } from '../../geo/grid';
import { type ByteSource, readAll } from '../bytes';
import { gridReader } from '../raster/reader';
import { type OpenedRaster, postLattice, type RasterSource } from '../raster/source';
import { decodeHeights } from './heights';

/** Posts along one side of a 3″ and of a 1″ tile. */
const SIDES = [1201, 3601];
export const MAX_HGT_BYTES = 2 * 3601 ** 2;

/** The square degree that a name such as `N44W072.hgt` or `s29w072.SRTMGL1.hgt.zip` stands for. */
export function hgtBounds(name: string): Bounds | undefined {
  const match = /([ns])(\d\d)_?([ew])(\d{3})(?!\d)/i.exec(baseName(name));
  if (!match) return undefined;
  const south = /s/i.test(match[1]) ? 0 - Number(match[2]) : Number(match[2]);
  const west = /w/i.test(match[3]) ? 0 - Number(match[4]) : Number(match[4]);
  const isOnEarth = south >= -90 && south < 90 && west >= -180 && west < 180;
  return isOnEarth ? { west, south, east: west + 1, north: south + 1 } : undefined;
}

/** The name of the tile whose south-west corner is at these whole degrees. */
export function hgtName(south: number, west: number): string {
  const lon = wrapSignedDeg(west);
  const digits = (degrees: number, count: number): string => String(Math.abs(degrees)).padStart(count, '0');
  return `${south < 0 ? 'S' : 'N'}${digits(south, 2)}${lon < 0 ? 'W' : 'E'}${digits(lon, 3)}`;
}

function hgtGrid(name: string, bounds: Bounds, byteCount: number): Grid {
  const side = SIDES.find((posts) => 2 * posts ** 2 === byteCount);
  if (!side) {
    const [coarse, fine] = SIDES.map((posts) => 2 * posts ** 2);
    throw new InputError(
      `${name}: holds ${byteCount} bytes, but an .hgt tile has ${coarse} (3″) or ${fine} (1″); it is truncated or of another kind`,
    );
  }
  const step = 1 / (side - 1);
  const [west, north] = [bounds.west - step / 2, bounds.north + step / 2];
  return { west, north, stepLon: step, stepLat: step, columns: side, rows: side };
}

/** An SRTM tile: big-endian 16-bit metres, north row first, with the outer posts on the edges of its square degree. */
export function hgtSource(name: string, contents: () => Promise<ByteSource>, cache: Cache): RasterSource {
  const bounds = hgtBounds(name);
  if (!bounds) {
    throw new InputError(
      `${name}: an .hgt file is placed by its name, which must give its south-west corner, as in N44W072.hgt`,
    );
  }
  const key = uniqueKey();
  let opened: OpenedRaster | undefined;
  const open = async (): Promise<OpenedRaster> => {
    if (opened) return opened;
    const grid = hgtGrid(name, bounds, (await contents()).size);
    const decode = async (): Promise<Float32Array> => decodeHeights(await readAll(await contents()));
    const reader = gridReader(grid, () => cache.get(key, decode, (values) => values.byteLength));
    // Counted from the equator and Greenwich, so that every nth post is the same one in every tile.
    opened = { lattice: { ...postLattice(grid), lon: 0, lat: 0 }, reader: () => reader };
    return opened;
  };
  return { name, attribution: '', bounds, open };
}
