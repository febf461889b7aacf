import { GeoTIFF, type GeoTIFFImage } from 'geotiff';
import { type Cache, uniqueKey } from '../../core/cache';
import { InputError, isCancelled, isInputError, messageOf } from '../../core/errors';
import { checkpoint } from '../../core/task';
import { rowSpacingM } from '../../geo/grid';
import { type Block, fullWindow } from '../../geo/window';
import type { ByteSource } from '../bytes';
import { readBlocks } from '../raster/reader';
import type { OpenedRaster } from '../raster/source';
import { type Georeference, readGeoreference } from './georeference';
import type { GeoKeys } from './projection';

const MAX_TIFF_SIDE = 500_000;
/** A strip or tile is decoded in one piece. */
const MAX_CHUNK_BYTES = 256 * 1024 ** 2;
/** For one tag's values, such as the table of strips. */
const MAX_TAG_BYTES = 16 * 1024 ** 2;
const MAX_OVERVIEWS = 20;
/** The reader asks for a little more than it needs, which may lie past the end of a whole file. */
const READ_AHEAD_BYTES = 8192;
/** Small strips are decoded and kept in groups of about this many pixels. */
const BLOCK_PIXELS = 2 ** 18;
const REDUCED_IMAGE = 1;
const PALETTE = 3;

/** An opened GeoTIFF, whose pixels are not yet read. */
export interface Tiff {
  name: string;
  image: GeoTIFFImage;
  overviews: GeoTIFFImage[];
  hasPalette: boolean;
  keys: GeoKeys;
  georeference: Georeference;
}

/** Turns whatever went wrong inside the TIFF library into the user's message. */
export async function withTiffErrors<Value>(name: string, work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    if (isInputError(error) || isCancelled(error)) throw error;
    throw new InputError(`${name}: cannot be read as a GeoTIFF: ${messageOf(error)}`, { cause: error });
  }
}

function openContainer(contents: ByteSource): Promise<GeoTIFF> {
  const readSlice = async ({ offset, length }: { offset: number; length: number }): Promise<ArrayBuffer> => {
    if (!(offset < contents.size && offset + length <= contents.size + READ_AHEAD_BYTES)) {
      throw new Error('it is truncated');
    }
    const slice = new Uint8Array(length);
    slice.set(await contents.read(offset, Math.min(length, contents.size - offset)));
    return slice.buffer;
  };
  return GeoTIFF.fromSource({
    fileSize: contents.size,
    fetch: (slices) => Promise.all(slices.map(readSlice)),
    fetchSlice: async (slice) => ({ ...slice, data: await readSlice(slice) }),
    close: async () => undefined,
  });
}

async function checkImage(image: GeoTIFFImage, fileBytes: number): Promise<void> {
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  if (!(Math.min(columns, rows) >= 1 && Math.max(columns, rows) <= MAX_TIFF_SIDE)) {
    throw new Error(`it is ${columns} by ${rows} pixels, and the limit is ${MAX_TIFF_SIDE} a side`);
  }
  const [chunkColumns, chunkRows] = [image.getTileWidth(), image.getTileHeight()];
  const chunkBytes = chunkColumns * chunkRows * Math.max(image.getBytesPerPixel(), 4);
  if (!(chunkBytes > 0 && chunkBytes <= MAX_CHUNK_BYTES)) {
    throw new Error('its strips are too large to decode; convert it with: gdal_translate -co TILED=YES IN OUT');
  }
  const chunks = Math.ceil(columns / chunkColumns) * Math.ceil(rows / chunkRows);
  if (chunks * 4 > MAX_TAG_BYTES) throw new Error(`it is cut into ${chunks} pieces, which is too many`);
  const offsets = await image.fileDirectory.loadValue(image.isTiled ? 'TileOffsets' : 'StripOffsets');
  const counts = await image.fileDirectory.loadValue(image.isTiled ? 'TileByteCounts' : 'StripByteCounts');
  for (let i = 0; i < chunks; i++) {
    if (!(Number(offsets?.[i]) + Number(counts?.[i]) <= fileBytes)) throw new Error('it is truncated');
  }
}

async function readOverviews(container: GeoTIFF, first: GeoTIFFImage, fileBytes: number): Promise<GeoTIFFImage[]> {
  const overviews: GeoTIFFImage[] = [];
  for (let index = 1, image = first; index <= MAX_OVERVIEWS && image.fileDirectory.nextIFDByteOffset; index++) {
    image = await container.getImage(index);
    if ((await image.fileDirectory.loadValue('NewSubfileType')) !== REDUCED_IMAGE) continue;
    await checkImage(image, fileBytes);
    overviews.push(image);
  }
  return overviews.sort((a, b) => a.getWidth() - b.getWidth());
}

export function openTiff(name: string, contents: ByteSource): Promise<Tiff> {
  return withTiffErrors(name, async () => {
    const start = String.fromCharCode(...(await contents.read(0, Math.min(contents.size, 2))));
    if (start !== 'II' && start !== 'MM') throw new Error('it is not a TIFF file');
    const container = await openContainer(contents);
    const image = await container.getImage();
    await checkImage(image, contents.size);
    const keys: GeoKeys = image.getGeoKeys() ?? {};
    const overviews = await readOverviews(container, image, contents.size);
    const hasPalette = (await image.fileDirectory.loadValue('PhotometricInterpretation')) === PALETTE;
    return { name, image, overviews, hasPalette, keys, georeference: await readGeoreference(image, keys) };
  });
}

/** Returns a function that makes a reader of the first band for a cell size. `convert` decodes each stored number. */
export function tiffReaders(tiff: Tiff, convert: (stored: number) => number, cache: Cache): OpenedRaster['reader'] {
  const { image: full, georeference } = tiff;
  const key = uniqueKey();
  return (cellM) => {
    // An overview is an average, so one is used only while its pixels are well below a cell.
    const shrink = (image: GeoTIFFImage): number => full.getWidth() / image.getWidth();
    const image = tiff.overviews.find((each) => shrink(each) * rowSpacingM(georeference.lattice) <= cellM / 2) ?? full;
    const [columns, rows] = [image.getWidth(), image.getHeight()];
    const width = image.getTileWidth();
    const height = image.getTileHeight() * Math.ceil(BLOCK_PIXELS / (width * image.getTileHeight()));
    const decode = async (left: number, top: number): Promise<Block> => {
      const [right, bottom] = [Math.min(left + width, columns), Math.min(top + height, rows)];
      const [stored] = await image.readRasters({ window: [left, top, right, bottom], samples: [0] });
      const values = new Float32Array(stored.length);
      for (let i = 0; i < values.length; i++) values[i] = convert(stored[i]);
      return { column: left, row: top, columns: right - left, rows: bottom - top, values };
    };
    return {
      extent: fullWindow({ columns, rows }),
      axisAligned: georeference.axisAligned,
      locate: (lon, lat) => {
        const [column, row] = georeference.toPixels(lon, lat);
        return [column / shrink(image) - 0.5, (row * rows) / full.getHeight() - 0.5];
      },
      read: (window, task) =>
        readBlocks(window, [width, height], async (x, y) => {
          await checkpoint(task);
          const make = (): Promise<Block> => withTiffErrors(tiff.name, () => decode(x * width, y * height));
          return cache.get(`${key}/${columns}/${x}/${y}`, make, ({ values }) => values.byteLength);
        }),
    };
  };
}
