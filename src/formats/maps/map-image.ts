import { colourValues } from '../../layers/legend';
import { type RgbaImage, resizeImage } from '../image/image';
import type { ExportedMap } from './map';

/** The map in its legend's colours. Each cell is a square of pixels, as few as make the longer side `minSidePx`. */
export function mapImage({ raster, legend }: ExportedMap, minSidePx = 1): RgbaImage {
  const { columns, rows } = raster.grid;
  const pixelsPerCell = Math.ceil(minSidePx / Math.max(columns, rows));
  const cells = { width: columns, height: rows, data: colourValues(legend, raster.values) };
  return resizeImage(cells, columns * pixelsPerCell, rows * pixelsPerCell);
}
