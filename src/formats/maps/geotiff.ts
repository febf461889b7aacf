import { encodeText } from '../../core/text';
import type { Grid, Raster } from '../../geo/grid';
import { markup } from '../markup';
import { describeMap, type ExportedMap } from './map';

/** A number, since some programs cannot take NaN as the no-data value. No layer comes near it. */
const NO_DATA = -9999;
const TILE_SIDE = 256;
const TILE_BYTES = 4 * TILE_SIDE ** 2;
/** "II", 42, and the offset of the first directory. Typed arrays are little-endian wherever this runs. */
const HEADER = [0x49, 0x49, 42, 0, 8, 0, 0, 0];

/** TIFF's codes for ASCII, SHORT, LONG and DOUBLE, by the bytes of one element. */
const FIELD_TYPES: Readonly<Record<number, number>> = { 1: 2, 2: 3, 4: 4, 8: 12 };
const GEO_KEYS = [
  [1, 1, 0, 3], // version 1.1.0, three keys
  [1024, 0, 1, 2], // the model is geographic
  [1025, 0, 1, 1], // a pixel is an area
  [2048, 0, 1, 4326], // WGS 84
].flat();

type TiffField = [tag: number, values: Uint8Array | Uint16Array | Uint32Array | Float64Array];

/** The full image or one of its overviews. */
interface ImageLevel {
  columns: number;
  rows: number;
  tileOffsets: Uint32Array;
}

function imageLevels({ columns, rows }: Pick<Grid, 'columns' | 'rows'>): ImageLevel[] {
  const tileOffsets = new Uint32Array(Math.ceil(columns / TILE_SIDE) * Math.ceil(rows / TILE_SIDE));
  const coarser =
    tileOffsets.length > 1 ? imageLevels({ columns: Math.ceil(columns / 2), rows: Math.ceil(rows / 2) }) : [];
  return [{ columns, rows, tileOffsets }, ...coarser];
}

function gdalMetadata(map: ExportedMap): string {
  const { legend } = map;
  const classes = legend.kind === 'categorical' ? legend.categories : [];
  const lines = [...describeMap(map), ...classes.map(({ value, label }) => [`Class ${value}`, label])];
  // GDAL unescapes an item's text a second time after parsing the XML.
  const twice = (text: string): string => markup`${text}`.source;
  const key = (label: string): string => label.toUpperCase().replace(/[^A-Z\d]+/g, '_');
  const items = lines.map(([label, value]) => markup`<Item name="${key(label)}">${twice(value)}</Item>`);
  const band = Object.entries({ description: legend.title, unittype: legend.kind === 'continuous' ? legend.unit : '' })
    .filter(([, text]) => text !== '')
    .map(([role, text]) => markup`<Item name="${key(role)}" sample="0" role="${role}">${twice(text)}</Item>`);
  return markup`<GDALMetadata>${items}${band}</GDALMetadata>`.source;
}

/** The tags of TIFF 6.0, GeoTIFF 1.1 and GDAL, in rising order as TIFF demands. */
function directoryFields(map: ExportedMap, level: ImageLevel, isOverview: boolean): TiffField[] {
  const { grid } = map.raster;
  const georeferencing = (): TiffField[] => [
    [33550, Float64Array.of(grid.stepLon, grid.stepLat, 0)], // ModelPixelScale
    [33922, Float64Array.of(0, 0, 0, grid.west, grid.north, 0)], // ModelTiepoint
    [34735, Uint16Array.from(GEO_KEYS)], // GeoKeyDirectory
    [42112, encodeText(`${gdalMetadata(map)}\0`)], // GDAL_METADATA
  ];
  return [
    [254, Uint32Array.of(isOverview ? 1 : 0)], // NewSubfileType
    [256, Uint32Array.of(level.columns)], // ImageWidth
    [257, Uint32Array.of(level.rows)], // ImageLength
    [258, Uint16Array.of(32)], // BitsPerSample
    [259, Uint16Array.of(1)], // Compression: none
    [262, Uint16Array.of(1)], // PhotometricInterpretation: black is zero
    [277, Uint16Array.of(1)], // SamplesPerPixel
    [284, Uint16Array.of(1)], // PlanarConfiguration
    [322, Uint16Array.of(TILE_SIDE)], // TileWidth
    [323, Uint16Array.of(TILE_SIDE)], // TileLength
    [324, level.tileOffsets], // TileOffsets
    [325, level.tileOffsets.map(() => TILE_BYTES)], // TileByteCounts
    [339, Uint16Array.of(3)], // SampleFormat: floating point
    ...(isOverview ? [] : georeferencing()),
    [42113, encodeText(`${NO_DATA}\0`)], // GDAL_NODATA
  ];
}

function padded(bytes: number): number {
  return 8 * Math.ceil(bytes / 8);
}

/** The count of fields, twelve bytes for each, and the offset of the next directory. */
function tableBytes(fields: readonly TiffField[]): number {
  return padded(2 + 12 * fields.length + 4);
}

/** Values of up to four bytes sit in the table itself; longer ones follow it. */
function directoryBytes(fields: readonly TiffField[]): number {
  return fields.reduce(
    (sum, [, { byteLength }]) => sum + (byteLength > 4 ? padded(byteLength) : 0),
    tableBytes(fields),
  );
}

/** Returns the offset at which the directory ends. */
function writeDirectory(file: Uint8Array, start: number, fields: readonly TiffField[], isLast: boolean): number {
  const view = new DataView(file.buffer);
  let end = start + tableBytes(fields);
  view.setUint16(start, fields.length, true);
  fields.forEach(([tag, values], i) => {
    const at = start + 2 + 12 * i;
    const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
    view.setUint16(at, tag, true);
    view.setUint16(at + 2, FIELD_TYPES[values.BYTES_PER_ELEMENT], true);
    view.setUint32(at + 4, values.length, true);
    if (bytes.length <= 4) file.set(bytes, at + 8);
    else {
      view.setUint32(at + 8, end, true);
      file.set(bytes, end);
      end += padded(bytes.length);
    }
  });
  view.setUint32(start + 2 + 12 * fields.length, isLast ? 0 : end, true);
  return end;
}

function copyRow(to: Float32Array, at: number, from: Float32Array, start: number, columns: Int32Array): void {
  for (let x = 0; x < columns.length; x++) {
    const value = from[start + columns[x]];
    if (Number.isFinite(value)) to[at + x] = value;
  }
}

/** An overview takes the nearest cell, so that it holds only values that were computed, classes included. */
function writeTileData(file: Uint8Array, level: ImageLevel, { grid, values }: Raster): void {
  const nearest = (count: number, of: number): Int32Array =>
    new Int32Array(count).map((_, i) => ((i + 0.5) * of) / count);
  const columns = nearest(level.columns, grid.columns);
  const rows = nearest(level.rows, grid.rows);
  const across = Math.ceil(level.columns / TILE_SIDE);
  level.tileOffsets.forEach((offset, i) => {
    const tile = new Float32Array(file.buffer, offset, TILE_SIDE ** 2).fill(NO_DATA);
    const left = (i % across) * TILE_SIDE;
    const top = Math.floor(i / across) * TILE_SIDE;
    const tileColumns = columns.subarray(left, left + TILE_SIDE);
    for (let y = 0; y < Math.min(TILE_SIDE, level.rows - top); y++) {
      copyRow(tile, y * TILE_SIDE, values, rows[top + y] * grid.columns, tileColumns);
    }
  });
}

/**
 * A Cloud-Optimized GeoTIFF of float32: every directory first, then the tiles from the coarsest overview to the full
 * image. It is not compressed: deflate saves little on floats and would take longer than computing many a map.
 */
export function writeGeoTiff(map: ExportedMap): Uint8Array {
  const levels = imageLevels(map.raster.grid);
  const directories = levels.map((level, i) => directoryFields(map, level, i > 0));
  let size = directories.reduce((sum, fields) => sum + directoryBytes(fields), HEADER.length);
  for (const { tileOffsets } of levels.toReversed()) {
    for (let i = 0; i < tileOffsets.length; i++, size += TILE_BYTES) tileOffsets[i] = size;
  }
  const file = new Uint8Array(size);
  file.set(HEADER);
  let at = HEADER.length;
  for (const fields of directories) at = writeDirectory(file, at, fields, fields === directories.at(-1));
  for (const level of levels) writeTileData(file, level, map.raster);
  return file;
}
