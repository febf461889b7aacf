import { type Zippable, zipSync } from 'fflate';
import { clamp, DEGREES_PER_RADIAN, wrap } from '../../core/math';
import { checkpoint, type Task } from '../../core/task';
import { encodeText } from '../../core/text';
import { type Bounds, type Grid, gridBounds } from '../../geo/grid';
import { mercatorY } from '../../geo/mercator';
import { encodePng, type Font, isTransparent, type RgbaImage, sampleImage } from '../image/image';
import { escapeMarkup } from '../markup';
import { legendPanel } from './legend-panel';
import { describeMap, type ExportedMap } from './map';
import { mapImage } from './map-image';

const TILE_SIDE = 256;
const MERCATOR_LIMIT_DEG = 85.051129;
const LEGEND_WIDTH_PX = 400;

interface Tile {
  zoom: number;
  x: number;
  y: number;
}

/** From 0 at the top of the Web Mercator square to 1 at its bottom. */
function mercatorFraction(lat: number): number {
  return clamp(mercatorY(lat), 0, 1);
}

function tilesCovering({ west, south, east, north }: Bounds, zoom: number): Tile[] {
  const count = 2 ** zoom;
  const left = Math.floor(((west + 180) / 360) * count);
  const right = Math.min(Math.ceil(((east + 180) / 360) * count), left + count);
  const tiles: Tile[] = [];
  for (let y = Math.floor(mercatorFraction(north) * count); y < mercatorFraction(south) * count; y++) {
    for (let x = left; x < right; x++) tiles.push({ zoom, x: wrap(x, count), y });
  }
  return tiles;
}

function drawTile(cells: RgbaImage, grid: Grid, { zoom, x, y }: Tile): RgbaImage {
  const share = (tile: number, pixel: number): number => (tile + (pixel + 0.5) / TILE_SIDE) / 2 ** zoom;
  const columns = new Int32Array(TILE_SIDE).map(
    (_, i) => wrap(360 * share(x, i) - 180 - grid.west, 360) / grid.stepLon,
  );
  const rows = new Int32Array(TILE_SIDE).map((_, i) => {
    const lat = Math.atan(Math.sinh(Math.PI * (1 - 2 * share(y, i)))) * DEGREES_PER_RADIAN;
    return Math.floor((grid.north - lat) / grid.stepLat);
  });
  return sampleImage(cells, columns, rows);
}

/** TileJSON 3.0.0. Its bounds may not wrap, so a map across 180° claims every longitude. */
function tileJson(map: ExportedMap, { west, south, east, north }: Bounds, maxzoom: number): string {
  const wraps = west < -180 || east > 180;
  const limited = (lat: number): number => clamp(lat, -MERCATOR_LIMIT_DEG, MERCATOR_LIMIT_DEG);
  const tileSet = {
    tilejson: '3.0.0',
    name: map.title,
    description: describeMap(map)
      .map(([label, value]) => `${label}: ${value}`)
      .join('\n'),
    // Map libraries put this one into the page as HTML.
    attribution: escapeMarkup(map.sources.join('; ')),
    tiles: ['{z}/{x}/{y}.png'],
    minzoom: 0,
    maxzoom,
    bounds: [wraps ? -180 : west, limited(south), wraps ? 180 : east, limited(north)],
  };
  return `${JSON.stringify(tileSet, null, 2)}\n`;
}

/** A zip of `{z}/{x}/{y}.png` in Web Mercator, from zoom 0 to the first whose pixels are no wider than a cell. */
export async function writeTiles(map: ExportedMap, font: Font, task: Task): Promise<Uint8Array> {
  const { grid } = map.raster;
  const bounds = gridBounds(grid);
  const maxZoom = Math.max(Math.ceil(Math.log2(360 / TILE_SIDE / grid.stepLon)), 0);
  const tiles = Array.from({ length: maxZoom + 1 }, (_, zoom) => tilesCovering(bounds, zoom)).flat();
  const cells = mapImage(map);
  const files: Zippable = {
    'tiles.json': encodeText(tileJson(map, bounds, maxZoom)),
    'legend.png': encodePng(legendPanel(map, font, LEGEND_WIDTH_PX)),
  };
  for (const [i, tile] of tiles.entries()) {
    const image = drawTile(cells, grid, tile);
    if (!isTransparent(image)) files[`${tile.zoom}/${tile.x}/${tile.y}.png`] = encodePng(image);
    task.onProgress?.({ stage: 'Drawing tiles', fraction: (i + 1) / tiles.length });
    await checkpoint(task);
  }
  return zipSync(files, { level: 0 });
}
