import { InputError } from '../../core/errors';
import { cellCount, circleBounds, type Grid } from '../../geo/grid';
import { fullWindow, splitRows } from '../../geo/window';
import type { HfSettings } from '../../project/hf';

/** The world at 0.05° fits. */
const MAX_HF_CELLS = 30_000_000;
const WORLD = { west: -180, east: 180, south: -90, north: 90 };
const CELLS_PER_DIAMETER = 200;

/** The cells of the map. A resolution that does not divide the area is made as much finer as it takes. */
export function hfGrid({ transmitter, radiusKm, resolutionDeg }: HfSettings): Grid {
  const { west, east, south, north } = radiusKm === null ? WORLD : circleBounds(transmitter, 1000 * radiusKm);
  const stepDeg = resolutionDeg ?? (radiusKm === null ? 1 : undefined);
  // The margin keeps 360 / 0.1 from rounding up to one cell more.
  const along = (spanDeg: number): number =>
    stepDeg === undefined ? CELLS_PER_DIAMETER : Math.max(Math.ceil(spanDeg / stepDeg - 1e-9), 1);
  const columns = along(east - west);
  const rows = along(north - south);
  if (columns * rows > MAX_HF_CELLS) {
    throw new InputError(
      `hf.resolutionDeg: ${resolutionDeg}° makes ${columns} × ${rows} cells and the limit is ${MAX_HF_CELLS / 1e6} million; choose larger cells or a smaller radius`,
    );
  }
  return { west, north, stepLon: (east - west) / columns, stepLat: (north - south) / rows, columns, rows };
}

/** The same area in about `maxCells` cells, if it has more. */
export function coarsenGrid(grid: Grid, maxCells: number): Grid {
  const scale = Math.min(Math.sqrt(maxCells / cellCount(grid)), 1);
  const columns = Math.ceil(grid.columns * scale);
  const rows = Math.ceil(grid.rows * scale);
  const stepLon = (grid.stepLon * grid.columns) / columns;
  return { ...grid, columns, rows, stepLon, stepLat: (grid.stepLat * grid.rows) / rows };
}

/** Cuts a grid into strips of whole rows, from the north. Each has at most `maxCells` cells, or else one row. */
export function splitIntoStrips(grid: Grid, maxCells: number): Grid[] {
  const strips = splitRows(fullWindow(grid), maxCells);
  return strips.map(({ row, rows }) => ({ ...grid, north: grid.north - row * grid.stepLat, rows }));
}
