import type { Task } from '../../core/task';
import { cellCount, type Grid } from '../../geo/grid';
import { type Block, type CellWindow, copyBlock, fullWindow } from '../../geo/window';

/** Reads the pixels of a georeferenced raster: a file, or one zoom level of a tile service. */
export interface RasterReader {
  /** The window that holds all of its pixels. */
  extent: CellWindow;
  /** Where a place lies, with pixel centres on whole numbers. */
  locate(lon: number, lat: number): [column: number, row: number];
  /** Whether the column depends on longitude alone and the row on latitude alone. */
  axisAligned: boolean;
  /** A block that holds the window, and perhaps more. */
  read(window: CellWindow, task: Task): Promise<Block>;
}

/** A latitude-longitude grid that is decoded in one piece. */
export function gridReader(grid: Grid, load: () => Promise<Float32Array>): RasterReader {
  const extent = fullWindow(grid);
  const read = async (): Promise<Block> => ({ ...extent, values: await load() });
  const locate: RasterReader['locate'] = (lon, lat) => [
    (lon - grid.west) / grid.stepLon - 0.5,
    (grid.north - lat) / grid.stepLat - 0.5,
  ];
  return { extent, locate, axisAligned: true, read };
}

/** Puts a window together from a raster that is stored in equal blocks. `blockAt` counts in blocks, and may have none. */
export async function readBlocks(
  window: CellWindow,
  [width, height]: readonly [number, number],
  blockAt: (x: number, y: number) => Promise<Block | undefined>,
): Promise<Block> {
  const whole = { ...window, values: new Float32Array(cellCount(window)).fill(Number.NaN) };
  for (let y = Math.floor(window.row / height); y * height < window.row + window.rows; y++) {
    for (let x = Math.floor(window.column / width); x * width < window.column + window.columns; x++) {
      const block = await blockAt(x, y);
      if (block) copyBlock(block, whole);
    }
  }
  return whole;
}
