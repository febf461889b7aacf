import type { Cache } from '../core/cache';
import { InputError } from '../core/errors';
import type { Notice, Task } from '../core/task';
import type { Bounds } from '../geo/grid';
import { type ByteSource, readAll } from './bytes';
import type { Features } from './clutter/features';
import { checkOutlineSize } from './clutter/size';
import { hgtBounds, hgtSheet } from './elevation/hgt';
import { spacingM } from './elevation/lattice';
import type { Sheet, SheetContents } from './elevation/sheet';
import { unionOf } from './raster/window';
import { counted, metres } from './wording';

export type FileKind = 'elevation' | 'landCover' | 'outlines';

/** One of the user's files. */
export interface TerrainFile {
  name: string;
  kind: FileKind;
  bounds: Bounds;
  /** What it holds, in a few words: "1,283 buildings". */
  summary: string;
  notices: Notice[];
}

/** @internal */
export interface OpenedFile extends TerrainFile {
  /** Heights or land cover, as `kind` says. */
  sheets: Sheet[];
  features?: Features;
}

export interface FileOptions extends Task {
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

async function describeSheets(name: string, kind: FileKind, sheets: Sheet[], lazy = false): Promise<OpenedFile> {
  const file = { name, kind, sheets, bounds: unionOf(sheets.map(({ bounds }) => bounds)) };
  if (lazy) return { ...file, summary: 'heights', notices: [] };
  const opened: SheetContents[] = [];
  for (const sheet of sheets) opened.push(await sheet.open());
  // Damage, or a wrong compression or legend, shows in the first pixels, and is best reported now.
  await opened[0].picture(0).read({ left: 0, top: 0, columns: 1, rows: 1 }, {});
  const summary = `${kind === 'elevation' ? 'heights' : 'land cover'} every ${metres(spacingM(opened[0].lattice))}`;
  return { ...file, summary, notices: opened.flatMap(({ notices }) => notices ?? []) };
}

async function openGeoTiff(
  name: string,
  contents: ByteSource,
  cache: Cache,
  options: FileOptions,
): Promise<OpenedFile> {
  const [{ openTiff }, { elevationSheet }, { isLandCover, landCoverSheet }] = await Promise.all([
    import('./geotiff/tiff'),
    import('./geotiff/elevation'),
    import('./geotiff/land-cover'),
  ]);
  const tiff = await openTiff(name, contents);
  const kind = options.kind ?? ((await isLandCover(tiff)) ? 'landCover' : 'elevation');
  const sheet = kind === 'landCover' ? landCoverSheet(tiff, cache) : await elevationSheet(tiff, cache);
  return describeSheets(name, kind, [sheet], options.lazy);
}

async function openOutlines(name: string, contents: ByteSource, task: Task): Promise<OpenedFile> {
  await checkOutlineSize(name, contents);
  const { readFeatures } = await import('./clutter/read-features');
  const features = await readFeatures(name, await readAll(contents), task);
  const { buildings, cover, notices } = features;
  const bounds = unionOf([buildings, cover].flatMap((shapes) => (shapes ? [shapes.bounds] : [])));
  const parts = [
    buildings && counted(buildings.count, 'building'),
    cover && `${counted(cover.count, 'area')} of cover`,
  ];
  return { name, kind: 'outlines', bounds, summary: parts.filter(Boolean).join(', '), notices, sheets: [], features };
}

/** @internal */
export async function openFile(
  name: string,
  contents: ByteSource,
  cache: Cache,
  options: FileOptions,
): Promise<OpenedFile> {
  if (TIFF.test(name)) return openGeoTiff(name, contents, cache, options);
  if (OUTLINES.test(name)) return openOutlines(name, contents, options);
  if (HGT.test(name))
    return describeSheets(name, 'elevation', [hgtSheet(name, async () => contents, cache)], options.lazy);
  if (ZIP.test(name)) {
    const { zippedSheets } = await import('./elevation/hgt-zip');
    return describeSheets(name, 'elevation', await zippedSheets(name, contents, cache, options.lazy), options.lazy);
  }
  throw new InputError(
    `${name}: heights are read from .hgt, .hgt.zip and .tif files, land cover from .tif, and buildings from .geojson and .json`,
  );
}
