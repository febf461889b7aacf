import type { Task } from '../../core/task';
import type { Grid } from '../../geo/grid';
import type { PixelWindow } from '../../geo/pixel-window';

/** The values of a window of a raster, NaN where it has none. */
export interface PixelBlock extends PixelWindow {
  values: Float32Array;
}

/** Reads the pixels of a georeferenced raster: a file, or one zoom level of a tile service. */
export interface RasterReader {
  /** The window that holds all of its pixels. */
  extent: PixelWindow;
  /** Where a place lies, with pixel centres on whole numbers. */
  locate(lon: number, lat: number): [column: number, row: number];
  /** Whether the column depends on longitude alone and the row on latitude alone. */
  axisAligned: boolean;
  /** A block that holds the window, and perhaps more. */
  read(window: PixelWindow, task: Task): Promise<PixelBlock>;
}

export function fullWindow({ columns, rows }: Pick<PixelWindow, 'columns' | 'rows'>): PixelWindow {
  return { left: 0, top: 0, columns, rows };
}

/** A latitude-longitude grid that is decoded in one piece. */
export function gridReader(grid: Grid, load: () => Promise<Float32Array>): RasterReader {
  const extent = fullWindow(grid);
  const read = async (): Promise<PixelBlock> => ({ ...extent, values: await load() });
  const locate: RasterReader['locate'] = (lon, lat) => [
    (lon - grid.west) / grid.stepLon - 0.5,
    (grid.north - lat) / grid.stepLat - 0.5,
  ];
  return { extent, locate, axisAligned: true, read };
}

/** The places, counted in blocks, of the blocks of a given size that a window touches. */
export function blocksUnder(window: PixelWindow, width: number, height: number): { x: number; y: number }[] {
  const places: { x: number; y: number }[] = [];
  for (let y = Math.floor(window.top / height); y * height < window.top + window.rows; y++) {
    for (let x = Math.floor(window.left / width); x * width < window.left + window.columns; x++) places.push({ x, y });
  }
  return places;
}

export function emptyBlock({ left, top, columns, rows }: PixelWindow): PixelBlock {
  return { left, top, columns, rows, values: new Float32Array(columns * rows).fill(Number.NaN) };
}

/** Copies the pixels that two blocks share. */
export function copyBlock(from: PixelBlock, to: PixelBlock): void {
  const left = Math.max(from.left, to.left);
  const columns = Math.min(from.left + from.columns, to.left + to.columns) - left;
  const bottom = Math.min(from.top + from.rows, to.top + to.rows);
  for (let row = Math.max(from.top, to.top); columns > 0 && row < bottom; row++) {
    const start = (row - from.top) * from.columns + left - from.left;
    to.values.set(from.values.subarray(start, start + columns), (row - to.top) * to.columns + left - to.left);
  }
}
