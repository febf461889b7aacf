import { clamp, DEGREES_PER_RADIAN, RADIANS_PER_DEGREE, wrap } from '../core/math';
import type { Bounds } from './grid';

/** A web map tile. `x` runs on past the world's edge where an area crosses 180°. */
export interface TileId {
  z: number;
  x: number;
  y: number;
}

/** Where the square Mercator world ends. */
export const MERCATOR_LIMIT_DEG = 85.051_128_779_8;

/** The Web Mercator x of a longitude: 0 at 180° W and 1 at 180° E. */
export function mercatorX(lon: number): number {
  return (lon + 180) / 360;
}

/** The Web Mercator y of a latitude: 0 at the map's north edge and 1 at its south edge, and beyond them near a pole. */
export function mercatorY(lat: number): number {
  return 0.5 - Math.asinh(Math.tan(clamp(lat, -90, 90) * RADIANS_PER_DEGREE)) / (2 * Math.PI);
}

export function lonFromMercatorX(x: number): number {
  return x * 360 - 180;
}

export function latFromMercatorY(y: number): number {
  return Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) * DEGREES_PER_RADIAN;
}

/** The bounds of a tile, widened on every side by `margin` times its size. */
export function tileBounds({ z, x, y }: TileId, margin = 0): Bounds {
  const count = 2 ** z;
  return {
    west: lonFromMercatorX((x - margin) / count),
    east: lonFromMercatorX((x + 1 + margin) / count),
    north: latFromMercatorY((y - margin) / count),
    south: latFromMercatorY((y + 1 + margin) / count),
  };
}

/** The tiles that reach `bounds` when widened by `margin`, as for `tileBounds`. */
export function tilesOver(bounds: Bounds, z: number, margin = 0): TileId[] {
  const count = 2 ** z;
  const tiles: TileId[] = [];
  const lastY = Math.min(mercatorY(bounds.south) * count + margin, count - 1);
  const lastX = mercatorX(bounds.east) * count + margin;
  for (let y = Math.max(Math.floor(mercatorY(bounds.north) * count - margin), 0); y <= lastY; y++) {
    for (let x = Math.floor(mercatorX(bounds.west) * count - margin); x <= lastX; x++) tiles.push({ z, x, y });
  }
  return tiles;
}

export function parentTile({ z, x, y }: TileId): TileId {
  return { z: z - 1, x: x >> 1, y: y >> 1 };
}

/** The address of a tile, from a template with `{z}`, `{x}` and `{y}`. */
export function formatTileUrl(template: string, { z, x, y }: TileId): string {
  return template
    .replaceAll('{z}', String(z))
    .replaceAll('{x}', String(wrap(x, 2 ** z)))
    .replaceAll('{y}', String(y));
}

export function tileName(tile: TileId): string {
  return formatTileUrl('{z}/{x}/{y}', tile);
}
