import type { Cache } from '../../core/cache';
import type { Notice } from '../../core/task';
import { heightOrVoid } from '../elevation/heights';
import type { RasterSource } from '../raster/source';
import { NotTerrainError } from './errors';
import { METRES_PER_UNIT, numberKey } from './projection';
import { type Tiff, tiffReaders, withTiffErrors } from './tiff';

const FOOT = 9002;
const SURVEY_FOOT = 9003;
/** EPSG vertical systems whose unit is not the metre. */
const UNIT_OF_SYSTEM: Readonly<Record<number, number>> = { 5702: SURVEY_FOOT, 6360: SURVEY_FOOT, 8228: FOOT };
/** Ways in which a band's unit is spelt, with its length in metres. */
const UNIT_NAMES: readonly [RegExp, number][] = [
  [/^(m|met(er|re)s?)$/i, 1],
  [/^(us[ _-]?(survey[ _])?(ft|foot|feet)|ft[ _]?us|foot_us)$/i, METRES_PER_UNIT[SURVEY_FOOT]],
  [/^(ft|foot|feet)$/i, METRES_PER_UNIT[FOOT]],
  [/^(dm|decimet(er|re)s?)$/i, 0.1],
  [/^(cm|centimet(er|re)s?)$/i, 0.01],
];

/** Metres in the unit of height, or undefined if the file does not say. */
function declaredUnitM({ keys }: Tiff, unitName: unknown): number | undefined {
  if (typeof unitName === 'string' && unitName.trim() !== '') {
    const known = UNIT_NAMES.find(([pattern]) => pattern.test(unitName.trim()));
    if (!known)
      throw new NotTerrainError(`its values are in "${unitName.slice(0, 30)}", which is not a unit of height`);
    return known[1];
  }
  const code = numberKey(keys, 'VerticalUnits') ?? UNIT_OF_SYSTEM[numberKey(keys, 'VerticalCSType') ?? 0];
  if (code === undefined || code in METRES_PER_UNIT) return METRES_PER_UNIT[code];
  throw new Error(`its unit of height is EPSG:${code}, not metres or feet`);
}

/** GDAL keeps these as band metadata or, when there is a vertical system, as the third axis of the tie point. */
async function scaleAndOffset({ image, keys }: Tiff, band: Record<string, unknown>): Promise<number[]> {
  const scaleZ = (await image.fileDirectory.loadValue('ModelPixelScale'))?.[2];
  const tie = await image.fileDirectory.loadValue('ModelTiepoint');
  const hasAxis = numberKey(keys, 'VerticalCSType') !== undefined && scaleZ && tie;
  const [scale, offset] = hasAxis ? [scaleZ, tie[5] - tie[2] * scaleZ] : [1, 0];
  const pair = [Number(band.SCALE ?? scale), Number(band.OFFSET ?? offset)];
  if (!pair.every(Number.isFinite)) throw new Error('its scale or offset is not a number');
  return pair;
}

/** A GeoTIFF of heights. */
export function elevationSource(tiff: Tiff, cache: Cache): Promise<RasterSource> {
  const { name, image, hasPalette, keys, georeference } = tiff;
  return withTiffErrors(name, async () => {
    if (hasPalette || (image.getSamplesPerPixel() >= 3 && image.getBitsPerSample() === 8)) {
      throw new NotTerrainError('it holds colours, not heights');
    }
    const band = (await image.getGDALMetadata(0)) ?? {};
    const unitM = declaredUnitM(tiff, band.UNITTYPE);
    const [scale, offset] = await scaleAndOffset(tiff, band);
    const noData = Math.fround(image.getGDALNoData() ?? Number.NaN);
    const convert = (stored: number): number =>
      Math.fround(stored) === noData ? Number.NaN : heightOrVoid((stored * scale + offset) * (unitM ?? 1));
    const mapsInFeet = [FOOT, SURVEY_FOOT].includes(numberKey(keys, 'ProjLinearUnits') ?? 0);
    const text = `${name} is mapped in feet but gives no unit for its heights, which are taken as metres. If they are feet, say so with: gdal_edit.py -units ft FILE`;
    const notices: Notice[] = mapsInFeet && unitM === undefined ? [{ level: 'warning', text }] : [];
    const contents = { lattice: georeference.lattice, reader: tiffReaders(tiff, convert, cache), notices };
    return { name, attribution: '', bounds: georeference.bounds, open: async () => contents };
  });
}
