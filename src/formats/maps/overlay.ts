import { colourValues } from '../../layers/legend';
import { type Picture, resizePicture } from '../image/picture';
import type { ExportedMap } from './map';

/** The map in its legend's colours. Each cell is a square of pixels, as few as make the longer side `minSidePx`. */
export function overlayOf({ raster, legend }: ExportedMap, minSidePx = 1): Picture {
  const { columns, rows } = raster.grid;
  const pixelsPerCell = Math.ceil(minSidePx / Math.max(columns, rows));
  const cells = { width: columns, height: rows, data: colourValues(legend, raster.values) };
  return resizePicture(cells, columns * pixelsPerCell, rows * pixelsPerCell);
}
