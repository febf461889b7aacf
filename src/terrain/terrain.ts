import type { DataLoader } from '../core/data';
import { InputError } from '../core/errors';
import type { Notice, Task } from '../core/task';
import { type Bounds, cellCount, type Raster } from '../geo/grid';
import { type ByteSource, byteSource } from './bytes';
import { Cache } from './cache';
import { bundledSheet } from './elevation/bundled';
import { readSheets } from './elevation/files';
import { RESOLUTION_SLACK, spacingM, surfaceGrid } from './elevation/lattice';
import { describeMissing } from './elevation/missing';
import type { Lattice, Sheet } from './elevation/sheet';
import { fillVoids } from './elevation/voids';
import { paint } from './raster/paint';
import { overlapDeg2, touches, windowsWithin } from './raster/window';
import type { Source, Surface, TerrainSettings } from './surface';
import type { TileServices } from './tiles/services';
import { counted } from './wording';

export interface TerrainServices extends TileServices {
  loadData: DataLoader;
}

/** One of the user's files. */
export interface TerrainFile {
  name: string;
  bounds: Bounds;
}

const CACHE_BYTES = 256 * 1024 ** 2;

/** The ground anywhere on earth, from the user's files, then the bundled example, then a tile service. */
export class Terrain {
  /** Changes whenever the files do, for those who keep results. */
  version = 0;
  private readonly cache = new Cache(CACHE_BYTES);
  private readonly sheets = new Map<string, Sheet[]>();
  private readonly bundled: Sheet;

  constructor(services: TerrainServices) {
    this.bundled = bundledSheet(services.loadData, this.cache);
  }

  /** Adds a file, replacing one of the same name. A bad file throws an `InputError` and changes nothing. */
  async addFile(name: string, contents: Uint8Array | ByteSource): Promise<TerrainFile> {
    const sheets = await readSheets(name, byteSource(contents), this.cache);
    for (const sheet of sheets) await sheet.open();
    this.sheets.set(name, sheets);
    this.version++;
    return { name, bounds: sheets[0].bounds };
  }

  listFiles(): TerrainFile[] {
    return [...this.sheets].map(([name, sheets]) => ({ name, bounds: sheets[0].bounds }));
  }

  removeFile(name: string): void {
    if (this.sheets.delete(name)) this.version++;
  }

  /** The ground within `bounds`, at the source's own posts unless those are much closer than `resolutionM`. */
  async surface(bounds: Bounds, resolutionM: number, settings: TerrainSettings, task: Task = {}): Promise<Surface> {
    if (!(resolutionM > 0 && bounds.west <= bounds.east && bounds.south <= bounds.north)) {
      throw new InputError('a terrain area needs a positive resolution, and west and south below east and north');
    }
    const all = [...[...this.sheets.values()].flat(), ...(settings.bundled ? [this.bundled] : [])];
    let lattice: Lattice = { lon: 0, lat: 0, stepLon: 1 / 1200, stepLat: 1 / 1200 };
    let best = -1;
    for (const sheet of all.filter((each) => touches(bounds, each.bounds))) {
      const own = (await sheet.open()).lattice;
      const merit = overlapDeg2(bounds, sheet.bounds) / Math.max(spacingM(own), resolutionM * RESOLUTION_SLACK);
      if (merit > best) [best, lattice] = [merit, own];
    }
    const { grid } = surfaceGrid(bounds, lattice, resolutionM);
    const elevation: Raster = { grid, values: new Float32Array(cellCount(grid)).fill(Number.NaN) };
    const sheets = all.filter((sheet) => windowsWithin(grid, sheet.bounds).length > 0);
    const sources: Source[] = [];
    const notices: Notice[] = [];
    let missing = cellCount(grid);
    for (const sheet of sheets) {
      const picture = (await sheet.open()).picture(spacingM(grid));
      const painted = await paint(elevation, { picture, bounds: sheet.bounds, sampling: 'bilinear' }, task);
      if (painted > 0) sources.push({ name: sheet.name, attribution: sheet.attribution });
      missing -= painted;
    }
    const filled = missing > 0 && settings.fillVoids ? fillVoids(elevation) : 0;
    if (filled > 0) notices.push({ level: 'info', text: `Terrain was interpolated at ${counted(filled, 'post')}.` });
    if (missing > filled) notices.push(...describeMissing(elevation, sheets, 'no tile service is in use'));
    return { elevation, resolutionM: spacingM(grid), sources, notices };
  }
}
