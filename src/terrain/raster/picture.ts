import type { Task } from '../../core/task';
import type { Grid } from '../../geo/grid';
import type { Window } from './window';

/** Values of a window of a picture, NaN where it has none. */
export interface Block extends Window {
  values: Float32Array;
}

/** An array of pixels laid somewhere on the earth: a file, or one zoom level of a tile service. */
export interface Picture {
  /** The pixels there are. */
  extent: Window;
  /** Where a place lies, with pixel centres on whole numbers. */
  locate(lon: number, lat: number): [column: number, row: number];
  /** Whether the column depends on longitude alone and the row on latitude alone. */
  upright: boolean;
  /** A block that holds the window, and perhaps more. */
  read(window: Window, task: Task): Promise<Block>;
}

export function extentOf({ columns, rows }: Pick<Window, 'columns' | 'rows'>): Window {
  return { left: 0, top: 0, columns, rows };
}

function locateInGrid(grid: Grid): Picture['locate'] {
  return (lon, lat) => [(lon - grid.west) / grid.stepLon - 0.5, (grid.north - lat) / grid.stepLat - 0.5];
}

/** A latitude-longitude grid that is decoded in one piece. */
export function gridPicture(grid: Grid, load: () => Promise<Float32Array>): Picture {
  const extent = extentOf(grid);
  const read = async (): Promise<Block> => ({ ...extent, values: await load() });
  return { extent, locate: locateInGrid(grid), upright: true, read };
}

/** The places, counted in blocks, of the blocks of a given size that a window touches. */
export function blocksUnder(window: Window, width: number, height: number): { x: number; y: number }[] {
  const places: { x: number; y: number }[] = [];
  for (let y = Math.floor(window.top / height); y * height < window.top + window.rows; y++) {
    for (let x = Math.floor(window.left / width); x * width < window.left + window.columns; x++) places.push({ x, y });
  }
  return places;
}

export function emptyBlock({ left, top, columns, rows }: Window): Block {
  return { left, top, columns, rows, values: new Float32Array(columns * rows).fill(Number.NaN) };
}

/** Copies the pixels that two blocks share. */
export function copyBlock(from: Block, to: Block): void {
  const left = Math.max(from.left, to.left);
  const columns = Math.min(from.left + from.columns, to.left + to.columns) - left;
  const bottom = Math.min(from.top + from.rows, to.top + to.rows);
  for (let row = Math.max(from.top, to.top); columns > 0 && row < bottom; row++) {
    const start = (row - from.top) * from.columns + left - from.left;
    to.values.set(from.values.subarray(start, start + columns), (row - to.top) * to.columns + left - to.left);
  }
}
