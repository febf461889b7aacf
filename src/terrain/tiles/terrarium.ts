import type { DecodedPng } from 'fast-png';
import { latFromMercatorY, lonFromMercatorX, type TileId, tileBounds } from '../../geo/mercator';
import { heightOrVoid } from '../elevation/heights';
import { liftSeaFloor } from '../elevation/sea';
import type { TileFormat } from './client';
import { TileError } from './download';

/** The heights of one tile, without any padding, with the sea floor lifted to the water's surface. */
export interface HeightTile {
  size: number;
  heights: Float32Array;
  holdsSea: boolean;
}

const SIZES = [256, 512, 1024];
/** Some services repeat one or two pixels of their neighbours round each tile. */
const MAX_PADDING = 2;

/** The size without padding, taken from the PNG's header so that nothing is allocated for a wrong image. */
function checkHeader(bytes: Uint8Array): number {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  if (/^\W*</.test(start)) throw new TileError('the answer is a web page, not a tile', 'unusable');
  if (start.includes('WEBP')) throw new TileError('the tile is WebP; only PNG is read', 'unusable');
  if (bytes.length < 24) throw new TileError('the answer is empty', 'transient');
  if (!start.startsWith('\x89PNG')) throw new TileError('the answer is not a PNG file', 'unusable');
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const [width, height] = [view.getUint32(16), view.getUint32(20)];
  const size = SIZES.find((inner) => width >= inner && width <= inner + 2 * MAX_PADDING);
  if (size && width === height && width % 2 === 0) return size;
  throw new TileError(`the tile is ${width} by ${height} pixels, not 256, 512 or 1024 square`, 'unusable');
}

/** Reads the file's own bytes: a canvas may apply colour management, and one step of red is 256 m. */
async function decodePng(bytes: Uint8Array): Promise<DecodedPng> {
  const { decode, convertIndexedToRgb } = await import('fast-png');
  try {
    const png = decode(bytes, { checkCrc: true });
    if (!png.palette) return png;
    return { ...png, data: convertIndexedToRgb(png), depth: 8, channels: png.palette[0].length };
  } catch {
    throw new TileError('the file is incomplete or damaged', 'transient');
  }
}

/** Terrarium: metres = 256 red + green + blue / 256 − 32768. A transparent pixel is a void. */
function unpackHeights({ data, width, channels, depth }: DecodedPng, size: number): Float32Array {
  const heights = new Float32Array(size * size);
  const padding = (width - size) / 2;
  let impossible = 0;
  for (let row = 0, i = 0; row < size; row++) {
    for (let column = 0, at = ((row + padding) * width + padding) * channels; column < size; column++, at += channels) {
      const packed = data[at] * 256 + data[at + 1] + data[at + 2] / 256;
      const isBlank = packed === 0 || (channels === 4 && data[at + 3] === 0);
      heights[i] = isBlank ? Number.NaN : heightOrVoid(packed - 32_768);
      if (Number.isNaN(heights[i++]) && !isBlank) impossible++;
    }
  }
  if (depth !== 8 || channels < 3 || impossible > heights.length / 2) {
    throw new TileError('its colours are not Terrarium heights', 'unusable');
  }
  return heights;
}

function liftSea(heights: Float32Array, size: number, tile: TileId): boolean {
  const centre = (first: number, pixel: number): number => (first + (pixel + 0.5) / size) / 2 ** tile.z;
  const lats = Array.from({ length: size }, (_, row) => latFromMercatorY(centre(tile.y, row)));
  const lons = Array.from({ length: size }, (_, column) => lonFromMercatorX(centre(tile.x, column)));
  return liftSeaFloor(heights, tileBounds(tile), (i) => ({ lat: lats[Math.floor(i / size)], lon: lons[i % size] }));
}

export function terrariumFormat(tile: TileId): TileFormat<HeightTile> {
  return {
    decode: async (bytes) => {
      const size = checkHeader(bytes);
      const heights = unpackHeights(await decodePng(bytes), size);
      return { size, heights, holdsSea: liftSea(heights, size, tile) };
    },
    bytesOf: ({ heights }) => heights.byteLength,
  };
}
