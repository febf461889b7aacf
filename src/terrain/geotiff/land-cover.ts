import type { Cache } from '../../core/cache';
import { COVER, MAYBE_SEA } from '../../propagation/clutter/classes';
import type { RasterSource } from '../raster/source';
import { type Tiff, tiffReaders, withTiffErrors } from './tiff';

/** The legend of ESA WorldCover. Its no-data value, 0, is also what it has over the open sea. */
const COVER_OF_CODE: Readonly<Record<number, number>> = {
  0: COVER.open + MAYBE_SEA,
  10: COVER.trees,
  20: COVER.shrub,
  30: COVER.open,
  40: COVER.open,
  50: COVER.builtUp,
  60: COVER.open,
  70: COVER.open,
  80: COVER.water + MAYBE_SEA,
  90: COVER.open,
  95: COVER.trees,
  100: COVER.open,
};

const CREDIT = 'ESA WorldCover: contains modified Copernicus Sentinel data processed by the ESA WorldCover consortium';
const SAMPLE_SIDE = 512;

/** Whether a GeoTIFF is WorldCover: one band of bytes, with a palette, a telling name or only the legend's values. */
export function isLandCover({ name, image, hasPalette }: Tiff): Promise<boolean> {
  return withTiffErrors(name, async () => {
    if (image.getSamplesPerPixel() !== 1 || image.getBitsPerSample() !== 8) return false;
    if (hasPalette || /(world|land)[ _-]?cover/i.test(name)) return true;
    const [left, top] = [image.getWidth(), image.getHeight()].map((side) => Math.max((side - SAMPLE_SIDE) >> 1, 0));
    const window = [
      left,
      top,
      Math.min(left + SAMPLE_SIDE, image.getWidth()),
      Math.min(top + SAMPLE_SIDE, image.getHeight()),
    ];
    const codes = new Set((await image.readRasters({ window }))[0]);
    return codes.size > 1 && [...codes].every((code) => code in COVER_OF_CODE);
  });
}

export function landCoverSource(tiff: Tiff, cache: Cache): RasterSource {
  const noData = tiff.image.getGDALNoData();
  const convert = (code: number): number => {
    const cover: number | undefined = COVER_OF_CODE[code === noData ? 0 : code];
    if (cover === undefined) throw new Error(`it holds the value ${code}, which is not a WorldCover class`);
    return cover;
  };
  const contents = { lattice: tiff.georeference.lattice, reader: tiffReaders(tiff, convert, cache) };
  return { name: tiff.name, attribution: CREDIT, bounds: tiff.georeference.bounds, open: async () => contents };
}
