import { formatCount } from '../../core/format';
import { type Notice, noticesFrom, type Task, untilCancelled } from '../../core/task';
import { type Bounds, gridBounds, interpolateBilinear, type Raster, rowSpacingM } from '../../geo/grid';
import {
  formatTileUrl,
  MERCATOR_LIMIT_DEG,
  mercatorX,
  mercatorY,
  parentTile,
  type TileId,
  tileBounds,
  tilesOver,
} from '../../geo/mercator';
import { type Block, windowsWithin } from '../../geo/window';
import { type RasterReader, readBlocks } from '../raster/reader';
import { resampleInto, shrinkToEmptyCells } from '../raster/resample';
import type { DataSource } from '../surface';
import { describeFailures, forEachTile } from './batch';
import { hostName, type TileClient } from './client';
import { TileError } from './download';
import { DEFAULT_TILE_URL } from './services';
import { type HeightTile, terrariumFormat } from './terrarium';
import { worldPixels } from './zoom';

/** Services have the whole world down to this zoom, and finer tiles only in places. */
const WORLDWIDE_ZOOM = 12;
/** Without a network, a stored tile up to this many zoom levels coarser stands in. */
const MAX_LEVELS_OFFLINE = 4;

const DEFAULT_CREDIT =
  'Terrain: Mapzen, U.S. Geological Survey, NOAA, Copernicus EU-DEM and the national surveys ' +
  'at github.com/tilezen/joerd/blob/master/docs/attribution.md';

export interface TileReport {
  filled: number;
  source: DataSource;
  notices: Notice[];
  /** Why cells may still be empty. */
  cause: string;
}

export interface KeptArea {
  tiles: number;
  bytes: number;
  notices: Notice[];
}

/** The tile that was loaded for a request: the one asked for, or one of its ancestors. */
interface FoundTile {
  tile: TileId;
  data: HeightTile;
}

/** The pixels of `tile` at `size`, cut from what was found for it. */
function tileBlock(tile: TileId, size: number, { tile: from, data }: FoundTile): Block {
  const window = { column: tile.x * size, row: tile.y * size, columns: size, rows: size };
  const scale = data.size / (size * 2 ** (tile.z - from.z));
  if (scale === 1 && data.size === size) return { ...window, values: data.heights };
  const grid = { west: 0, north: 0, stepLon: 1, stepLat: 1, columns: data.size, rows: data.size };
  const source = { grid, values: data.heights };
  const values = new Float32Array(size * size).map((_, i) =>
    interpolateBilinear(
      source,
      (window.column + (i % size) + 0.5) * scale - from.x * data.size - 0.5,
      (window.row + Math.floor(i / size) + 0.5) * scale - from.y * data.size - 0.5,
    ),
  );
  return { ...window, values };
}

function mosaic(blocks: ReadonlyMap<string, Block>, size: number, pixels: number): RasterReader {
  return {
    extent: { column: -2 * pixels, row: 0, columns: 5 * pixels, rows: pixels },
    locate: (lon, lat) => [mercatorX(lon) * pixels - 0.5, mercatorY(lat) * pixels - 0.5],
    axisAligned: true,
    read: (window) => readBlocks(window, [size, size], async (x, y) => blocks.get(`${x}/${y}`)),
  };
}

/** Heights from one Terrarium tile service. */
export class ElevationTiles {
  private readonly host: string;
  /** Pixels along a tile's side, learnt from the first tile that arrives. */
  private size: number | undefined;

  constructor(
    private readonly client: TileClient,
    private readonly template: string,
  ) {
    this.host = hostName(template);
  }

  /** Fills the empty cells of `target`, asking only for the tiles that they lie in. */
  async fill(target: Raster, task: Task): Promise<TileReport> {
    const bounds = gridBounds(target.grid);
    const pixels = worldPixels(bounds, rowSpacingM(target.grid));
    const hasEmpty = (tile: TileId, margin: number): boolean =>
      windowsWithin(target.grid, tileBounds(tile, margin)).some((window) => shrinkToEmptyCells(target, window));
    const { size, tiles } = await this.plan(bounds, pixels, hasEmpty, task);
    const blocks = new Map<string, Block>();
    const found: FoundTile[] = [];
    const failed = await forEachTile(tiles, 'Loading terrain', task, async (tile) => {
      const one = await this.find(tile);
      blocks.set(`${tile.x}/${tile.y}`, tileBlock(tile, size, one));
      found.push(one);
    });
    const reader = mosaic(blocks, size, Math.max(pixels, size));
    const isPolar = Math.max(bounds.north, -bounds.south) > MERCATOR_LIMIT_DEG;
    const gap = isPolar ? 'tiles end at 85° of latitude' : `the tiles from ${this.host} hold no height there`;
    return {
      filled: blocks.size > 0 ? await resampleInto(target, { reader, bounds, resampling: 'bilinear' }, task) : 0,
      source: this.source(),
      notices: this.tileNotices(found, tiles[0]?.z),
      cause: failed.length > 0 ? describeFailures(failed, this.host) : gap,
    };
  }

  /** Stores the tiles of an area for good: those for `resolutionM` and, for previews, every coarser one. */
  async keep(bounds: Bounds, resolutionM: number, task: Task): Promise<KeptArea> {
    const { size, tiles } = await this.plan(bounds, worldPixels(bounds, resolutionM), () => true, task);
    const zooms = Array.from({ length: tiles.length > 0 ? tiles[0].z + 1 : 0 }, (_, z) => z);
    // A surface reaches one post past its bounds, and that post is blended from the pixels round it.
    const wanted = zooms.flatMap((z) => tilesOver(bounds, z, 4 / size));
    let bytes = 0;
    const failed = await forEachTile(wanted, 'Keeping terrain', task, async (tile) => {
      const tileBytes = await this.client.keep(formatTileUrl(this.template, tile), terrariumFormat(tile));
      bytes += tileBytes;
    });
    const text = failed.length > 0 && `The area is not complete: ${describeFailures(failed, this.host)}.`;
    return { tiles: wanted.length - failed.length, bytes, notices: noticesFrom('warning', [text]) };
  }

  private async plan(
    bounds: Bounds,
    pixels: number,
    isNeeded: (tile: TileId, margin: number) => boolean,
    task: Task,
  ): Promise<{ size: number; tiles: TileId[] }> {
    const needed = (size: number): TileId[] =>
      tilesOver(bounds, Math.max(Math.log2(pixels / size), 0), 0.5 / size).filter((tile) => isNeeded(tile, 0.5 / size));
    if (this.size === undefined) {
      const tiles = needed(256);
      // A failure here is met again, and reported, with the other tiles.
      const probe = tiles.length > 0 ? this.find(tiles[tiles.length >> 1]).catch(() => undefined) : undefined;
      await untilCancelled(Promise.resolve(probe), task);
    }
    const size = this.size ?? 256;
    return { size, tiles: needed(size) };
  }

  private async find(tile: TileId): Promise<FoundTile> {
    try {
      const data = await this.client.get(formatTileUrl(this.template, tile), terrariumFormat(tile));
      this.size ??= data.size;
      return { tile, data };
    } catch (error) {
      if (!(error instanceof TileError)) throw error;
      if (error.kind === 'absent' && tile.z > WORLDWIDE_ZOOM) return this.find(parentTile(tile));
      const stored = error.kind === 'absent' ? undefined : await this.storedAncestor(tile);
      if (stored) return stored;
      throw error;
    }
  }

  private async storedAncestor(child: TileId): Promise<FoundTile | undefined> {
    const coarsest = Math.max(child.z - MAX_LEVELS_OFFLINE, 0);
    for (let tile = parentTile(child); tile.z >= coarsest; tile = parentTile(tile)) {
      const stored = await this.client.stored(formatTileUrl(this.template, tile), terrariumFormat(tile));
      if (!stored) continue;
      this.size ??= stored.tile.size;
      return { tile, data: stored.tile };
    }
    return undefined;
  }

  private source(): DataSource {
    const attribution = this.template === DEFAULT_TILE_URL ? DEFAULT_CREDIT : `Terrain tiles: ${this.host}`;
    return { name: `Terrarium tiles (${this.host})`, attribution };
  }

  private tileNotices(found: readonly FoundTile[], zoom: number): Notice[] {
    const { storeFault } = this.client;
    const coarser = found.map(({ tile }) => zoom - tile.z).filter((levels) => levels > 0);
    const standIns = `${formatCount(coarser.length, 'terrain tile')} of zoom ${zoom} could not be had from ${this.host}; tiles up to ${2 ** Math.max(...coarser)} times coarser stand in.`;
    const seaFloor = "The terrain tiles hold the sea floor; the water's surface is used instead.";
    return [
      ...noticesFrom('warning', [coarser.length > 0 && standIns]),
      ...noticesFrom('info', [found.some(({ data }) => data.holdsSea) && seaFloor]),
      ...noticesFrom('info', [!!storeFault && `Terrain tiles are not being saved for later: ${storeFault}.`]),
    ];
  }
}
