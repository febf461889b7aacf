import { encode } from 'fast-png';
import { clamp } from '../../core/math';
import { cellCentre, interpolateBilinear } from '../../geo/grid';
import type { Relief } from './relief';

/** What deck.gl's TerrainLayer builds a mesh from. Heights count from the lowest ground. */
export interface HeightImage {
  png: Uint8Array;
  bounds: [west: number, south: number, east: number, north: number];
  decoder: { rScaler: number; gScaler: number; bScaler: number; offset: number };
  maxErrorM: number;
}

const MAX_SIDE_PX = 1024;
/** The mesh may stray from the posts by this share of the relief, which is about a pixel on a full screen. */
const ERROR_SHARE = 1 / 160;

/** The ground as a square image whose side is a power of two, the shape that the layer meshes fastest. */
export function heightImage(relief: Pick<Relief, 'elevation' | 'lowestM' | 'highestM'>): HeightImage {
  const { elevation, lowestM, highestM } = relief;
  const { columns, rows } = elevation.grid;
  const side = clamp(2 ** Math.ceil(Math.log2(Math.max(columns, rows))), 2, MAX_SIDE_PX);
  const stepM = Math.max(highestM - lowestM, 1) / 0xffff;
  const data = new Uint8Array(3 * side * side);
  for (let y = 0, at = 0; y < side; y++) {
    for (let x = 0; x < side; x++, at += 3) {
      // Missing ground lies flat at the bottom, where the relief hatches it.
      const heightM = interpolateBilinear(elevation, (x * (columns - 1)) / side, (y * (rows - 1)) / side);
      const level = Math.round((heightM - lowestM) / stepM) || 0;
      data[at] = level >> 8;
      data[at + 1] = level & 0xff;
    }
  }
  const first = cellCentre(elevation.grid, 0, 0);
  const last = cellCentre(elevation.grid, columns - 1, rows - 1);
  return {
    png: encode({ width: side, height: side, data, channels: 3 }, { zlib: { level: 0 } }),
    bounds: [first.lon, last.lat, last.lon, first.lat],
    decoder: { rScaler: 256 * stepM, gScaler: stepM, bScaler: 0, offset: 0 },
    maxErrorM: (highestM - lowestM) * ERROR_SHARE,
  };
}
