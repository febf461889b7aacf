import { type Zippable, zipSync } from 'fflate';
import { clamp, wrap } from '../../core/math';
import { checkpoint, type Task } from '../../core/task';
import { encodeText } from '../../core/text';
import { type Bounds, type Grid, gridBounds } from '../../geo/grid';
import {
  latFromMercatorY,
  lonFromMercatorX,
  MERCATOR_LIMIT_DEG,
  type TileId,
  tileName,
  tilesOver,
} from '../../geo/mercator';
import { encodePng, type Font, isTransparent, type RgbaImage, sampleImage } from '../image/image';
import { escapeMarkup } from '../markup';
import { legendPanel } from './legend-panel';
import { describeMap, type ExportedMap } from './map';
import { mapImage } from './map-image';

const TILE_SIDE = 256;
const LEGEND_WIDTH_PX = 400;

function drawTile(cells: RgbaImage, grid: Grid, { z, x, y }: TileId): RgbaImage {
  const mercator = (tile: number, pixel: number): number => (tile + (pixel + 0.5) / TILE_SIDE) / 2 ** z;
  const columns = new Int32Array(TILE_SIDE).map(
    (_, i) => wrap(lonFromMercatorX(mercator(x, i)) - grid.west, 360) / grid.stepLon,
  );
  const rows = new Int32Array(TILE_SIDE).map((_, i) =>
    Math.floor((grid.north - latFromMercatorY(mercator(y, i))) / grid.stepLat),
  );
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
  const tiles = Array.from({ length: maxZoom + 1 }, (_, zoom) => tilesOver(bounds, zoom)).flat();
  const cells = mapImage(map);
  const files: Zippable = {
    'tiles.json': encodeText(tileJson(map, bounds, maxZoom)),
    'legend.png': encodePng(legendPanel(map, font, LEGEND_WIDTH_PX)),
  };
  for (const [i, tile] of tiles.entries()) {
    const image = drawTile(cells, grid, tile);
    if (!isTransparent(image)) files[`${tileName(tile)}.png`] = encodePng(image);
    task.onProgress?.({ stage: 'Drawing tiles', fraction: (i + 1) / tiles.length });
    await checkpoint(task);
  }
  return zipSync(files, { level: 0 });
}
