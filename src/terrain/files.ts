import type { Cache } from '../core/cache';
import { InputError } from '../core/errors';
import { formatCount, formatMetres } from '../core/format';
import type { Notice, Task } from '../core/task';
import { unionBounds } from '../geo/bounds';
import { type Bounds, rowSpacingM } from '../geo/grid';
import { type ByteSource, readAll } from './bytes';
import type { ClutterFeatures } from './clutter/features';
import { checkOutlineSize } from './clutter/size';
import { hgtBounds, hgtSource } from './elevation/hgt';
import type { OpenedRaster, RasterSource } from './raster/source';

export type TerrainFileKind = 'elevation' | 'landCover' | 'outlines';

/** One of the user's files. */
export interface TerrainFile {
  name: string;
  kind: TerrainFileKind;
  bounds: Bounds;
  /** What it holds, in a few words: "1,283 buildings". */
  summary: string;
  notices: Notice[];
}

/** @internal */
export interface OpenedFile extends TerrainFile {
  /** Heights or land cover, as `kind` says. */
  rasters: RasterSource[];
  features?: ClutterFeatures;
}

export interface TerrainFileOptions extends Task {
  /** What a GeoTIFF holds, if that is not to be told from its contents. */
  kind?: 'elevation' | 'landCover';
  /** Leaves a tile that is placed by its name unread, and unchecked, until an area needs it. */
  lazy?: boolean;
}

const HGT = /\.hgt$/i;
const ZIP = /\.zip$/i;
const TIFF = /\.(geo)?tiff?$/i;
const OUTLINES = /\.(json|geojson[ls]?|ndjson|jsonl)$/i;

/** Whether a file of this name may hold heights or land cover. */
export function isTerrainFileName(name: string): boolean {
  return HGT.test(name) || TIFF.test(name) || (ZIP.test(name) && (/\.hgt\./i.test(name) || !!hgtBounds(name)));
}

/** Whether a file of this name may hold outlines of buildings, woods and water. */
export function isOutlineFileName(name: string): boolean {
  return OUTLINES.test(name);
}

async function describeRasters(file: Omit<OpenedFile, 'summary' | 'notices'>): Promise<OpenedFile> {
  const opened: OpenedRaster[] = [];
  for (const source of file.rasters) opened.push(await source.open());
  // Damage, or a wrong compression or legend, shows in the first pixels, and is best reported now.
  await opened[0].reader(0).read({ column: 0, row: 0, columns: 1, rows: 1 }, {});
  const what = file.kind === 'elevation' ? 'heights' : 'land cover';
  const summary = `${what} every ${formatMetres(rowSpacingM(opened[0].lattice))}`;
  return { ...file, summary, notices: opened.flatMap(({ notices }) => notices ?? []) };
}

async function openOutlines(name: string, contents: ByteSource, task: Task): Promise<OpenedFile> {
  await checkOutlineSize(name, contents);
  const { readFeatures } = await import('./clutter/read-features');
  const features = await readFeatures(name, await readAll(contents), task);
  const { buildings, cover, notices } = features;
  const bounds = unionBounds([buildings, cover].flatMap((polygons) => polygons?.bounds ?? []));
  const parts = [
    buildings && formatCount(buildings.count, 'building'),
    cover && `${formatCount(cover.count, 'area')} of cover`,
  ];
  return { name, kind: 'outlines', bounds, summary: parts.filter(Boolean).join(', '), notices, rasters: [], features };
}

/** @internal */
export async function openFile(
  name: string,
  contents: ByteSource,
  cache: Cache,
  options: TerrainFileOptions,
): Promise<OpenedFile> {
  if (OUTLINES.test(name)) return openOutlines(name, contents, options);
  let kind: TerrainFileKind = 'elevation';
  let rasters: RasterSource[];
  if (HGT.test(name)) {
    rasters = [hgtSource(name, async () => contents, cache)];
  } else if (ZIP.test(name)) {
    rasters = await (await import('./elevation/hgt-zip')).zippedHgtSources(name, contents, cache, options.lazy);
  } else if (TIFF.test(name)) {
    const [{ openTiff }, { elevationSource }, { isLandCover, landCoverSource }] = await Promise.all([
      import('./geotiff/tiff'),
      import('./geotiff/elevation'),
      import('./geotiff/land-cover'),
    ]);
    const tiff = await openTiff(name, contents);
    kind = options.kind ?? ((await isLandCover(tiff)) ? 'landCover' : 'elevation');
    rasters = [kind === 'landCover' ? landCoverSource(tiff, cache) : await elevationSource(tiff, cache)];
  } else {
    throw new InputError(
      `${name}: heights are read from .hgt, .hgt.zip and .tif files, land cover from .tif, and buildings from .geojson and .json`,
    );
  }
  const file = { name, kind, rasters, bounds: unionBounds(rasters.map(({ bounds }) => bounds)) };
  return options.lazy ? { ...file, summary: 'heights', notices: [] } : describeRasters(file);
}
