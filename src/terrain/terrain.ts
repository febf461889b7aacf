import { Cache } from '../core/cache';
import type { DataLoader } from '../core/data';
import { InputError } from '../core/errors';
import type { Notice, Task } from '../core/task';
import { boundsIntersect } from '../geo/bounds';
import type { Bounds } from '../geo/grid';
import type { LatLon } from '../geo/sphere';
import type { ClutterSettings } from '../propagation/clutter/settings';
import { type ByteSource, byteSource } from './bytes';
import { BUNDLED_CITY_BOUNDS, loadBundledCity } from './clutter/bundled';
import type { Clutter } from './clutter/compose';
import type { ClutterFeatures } from './clutter/features';
import type { Building } from './clutter/roofs';
import type { VectorTiles } from './clutter/vector-tiles';
import { bundledElevation } from './elevation/bundled';
import { checkArea, composeSurface } from './elevation/compose';
import { type OpenedFile, openFile, type TerrainFile, type TerrainFileKind, type TerrainFileOptions } from './files';
import type { RasterSource } from './raster/source';
import type { Surface, TerrainSettings } from './surface';
import { TileClient } from './tiles/client';
import { ElevationTiles, type KeptArea } from './tiles/elevation-tiles';
import type { TileServices } from './tiles/services';

export interface TerrainServices extends TileServices {
  loadData: DataLoader;
}

/** For decoded files and tiles, and for rasters of clutter. */
const CACHE_BYTES = 256 * 1024 ** 2;

function boundsCentre({ west, south, east, north }: Bounds): LatLon {
  return { lon: (west + east) / 2, lat: (south + north) / 2 };
}

function publicFile({ name, kind, bounds, summary, notices }: OpenedFile): TerrainFile {
  return { name, kind, bounds, summary, notices };
}

/**
 * Provides the ground and what stands on it, from the user's files, then the bundled examples, then tile services. In
 * Node, `openTerrain` makes one from paths.
 *
 * @example
 * ```ts
 * const engine = new TerrestrialEngine(compute, new Terrain({ loadData: nodeHost().loadData }));
 * ```
 */
export class Terrain {
  /** Goes up whenever an earlier result may no longer hold, so that caches of results can use it in their keys. */
  version = 0;
  private readonly cache = new Cache(CACHE_BYTES);
  private readonly files = new Map<string, OpenedFile>();
  private readonly bundled: RasterSource;
  private readonly client: TileClient;
  private readonly tileServices = new Map<string, ElevationTiles>();
  private vectorTiles: VectorTiles | undefined;

  constructor(private readonly services: TerrainServices) {
    this.bundled = bundledElevation(services.loadData, this.cache);
    this.client = new TileClient(services, this.cache);
  }

  /**
   * Adds a file, replacing one of the same name. A bad file throws an `InputError` and changes nothing.
   *
   * @example
   * ```ts
   * const { summary } = await terrain.addFile('N44W072.hgt', bytes); // "heights every 93 m"
   * ```
   */
  async addFile(
    name: string,
    contents: Uint8Array | ByteSource,
    options: TerrainFileOptions = {},
  ): Promise<TerrainFile> {
    const file = await openFile(name, byteSource(contents), this.cache, options);
    this.files.delete(name);
    this.files.set(name, file);
    this.version++;
    return publicFile(file);
  }

  /**
   * The added files, oldest first.
   *
   * @example
   * ```ts
   * for (const { name, summary } of terrain.listFiles()) console.log(name, summary);
   * ```
   */
  listFiles(): TerrainFile[] {
    return [...this.files.values()].map(publicFile);
  }

  /**
   * Whether a file of this name has been added.
   *
   * @example
   * ```ts
   * if (!terrain.hasFile('town.geojson')) await terrain.addFile('town.geojson', bytes);
   * ```
   */
  hasFile(name: string): boolean {
    return this.files.has(name);
  }

  /**
   * Removes a file. An unknown name does nothing.
   *
   * @example
   * ```ts
   * terrain.removeFile('N44W072.hgt');
   * ```
   */
  removeFile(name: string): void {
    if (this.files.delete(name)) this.version++;
  }

  /**
   * Lets failed tiles be requested again at once, as when the network is back. Returns whether there were any.
   *
   * @example
   * ```ts
   * if (terrain.retryTiles()) await engine.coverage(project);
   * ```
   */
  retryTiles(): boolean {
    const hadFailures = this.client.forgetFailures();
    if (hadFailures) this.version++;
    return hadFailures;
  }

  /**
   * The ground within `bounds`, at the source's own posts unless those are much closer than `resolutionM`.
   *
   * @example
   * ```ts
   * const bounds = { west: -84.3, south: 36.5, east: -84.2, north: 36.6 };
   * const { elevation, notices } = await terrain.surface(bounds, 90, project.terrain);
   * ```
   */
  surface(bounds: Bounds, resolutionM: number, settings: TerrainSettings, task: Task = {}): Promise<Surface> {
    const rasters = [this.rasters('elevation'), settings.bundled ? [this.bundled] : []];
    return composeSurface({ rasters, tiles: this.tiles(settings) }, { bounds, resolutionM, settings }, task);
  }

  /**
   * Stores the tiles of an area, so that it can be computed at `resolutionM` or coarser with no network.
   *
   * @example
   * ```ts
   * const bounds = { west: -71.4, south: 44.2, east: -71.2, north: 44.4 };
   * const { tiles } = await terrain.keepArea(bounds, 30, project.terrain);
   * ```
   */
  async keepArea(bounds: Bounds, resolutionM: number, settings: TerrainSettings, task: Task = {}): Promise<KeptArea> {
    checkArea(bounds, resolutionM);
    const tiles = this.tiles(settings);
    if (!tiles) throw new InputError('there are no terrain tiles to keep: no tile service is in use');
    return tiles.keep(bounds, resolutionM, task);
  }

  /**
   * Buildings and ground cover within `bounds`, or undefined if the preset uses none or no source has any there. Map
   * tiles are taken round `site` alone. @internal
   */
  async clutter(
    bounds: Bounds,
    resolutionM: number,
    settings: ClutterSettings,
    task: Task = {},
    site = boundsCentre(bounds),
  ): Promise<Clutter | undefined> {
    if (settings.preset === 'fast') return undefined;
    checkArea(bounds, resolutionM);
    const { sets, notices } = await this.features(bounds, site, settings, task);
    const landCover = this.rasters('landCover');
    if (sets.length + landCover.length + notices.length === 0) return undefined;
    const { composeClutter } = await import('./clutter/compose');
    const layers = { features: sets, landCover, version: this.version };
    const clutter = await composeClutter(layers, { bounds, resolutionM, settings }, this.cache, task);
    clutter.notices.push(...notices);
    return clutter.roofs || clutter.cover || notices.length > 0 ? clutter : undefined;
  }

  /** The outlines that touch `bounds`, for drawing. Map tiles are taken round its middle. @internal */
  async buildings(bounds: Bounds, settings: ClutterSettings, task: Task = {}): Promise<Building[]> {
    const { sets } = await this.features(bounds, boundsCentre(bounds), settings, task);
    if (sets.length === 0) return [];
    const { buildingsWithin } = await import('./clutter/roofs');
    return buildingsWithin(sets, bounds, settings);
  }

  /** Newest first, which puts the newer of two equally fine files on top. */
  private rasters(kind: TerrainFileKind): RasterSource[] {
    return [...this.files.values()].reverse().flatMap((file) => (file.kind === kind ? file.rasters : []));
  }

  private tiles({ tileUrl }: TerrainSettings): ElevationTiles | undefined {
    if (tileUrl === null || !this.client.isAvailable) return undefined;
    const tiles = this.tileServices.get(tileUrl) ?? new ElevationTiles(this.client, tileUrl);
    this.tileServices.set(tileUrl, tiles);
    return tiles;
  }

  private async features(
    bounds: Bounds,
    site: LatLon,
    settings: ClutterSettings,
    task: Task,
  ): Promise<{ sets: ClutterFeatures[]; notices: Notice[] }> {
    const sets = [...this.files.values()].flatMap(({ features }) => features ?? []);
    if (settings.bundled && boundsIntersect(bounds, BUNDLED_CITY_BOUNDS)) {
      const load = (): Promise<ClutterFeatures> => loadBundledCity(this.services.loadData);
      sets.push(await this.cache.get('bundled city', load, ({ buildings }) => buildings?.bytes ?? 0));
    }
    if (settings.mapTileUrl === null) return { sets, notices: [] };
    const { VectorTiles } = await import('./clutter/vector-tiles');
    this.vectorTiles ??= new VectorTiles(this.client);
    const fromMap = await this.vectorTiles.features(settings.mapTileUrl, bounds, site, task);
    return { sets: [...sets, ...fromMap.sets], notices: fromMap.notices };
  }
}
