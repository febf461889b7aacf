import { clamp } from '../../core/math';
import { checkpoint, type Task } from '../../core/task';
import type { Bounds, Grid, Raster } from '../../geo/grid';
import {
  type Block,
  CELL_EPSILON,
  type CellWindow,
  type ShiftedWindow,
  splitWindow,
  windowsWithin,
} from '../../geo/window';
import type { RasterReader } from './reader';

/** Heights are blended between pixels; classes take the nearest one. */
export type Resampling = 'bilinear' | 'nearest';

/** Larger reads are split, so that a coarse map of a huge file never holds all of it. */
const MAX_PIXELS_READ = 2 ** 22;
/** A map projection is evaluated this many cells apart, which places a 100 m cell within 10 cm. */
const CONTROL_STEP = 16;

/** The pixel positions of a window's cells: one for each column and row if axis-aligned, else one for each cell. */
interface Positions {
  xs: Float64Array;
  ys: Float64Array;
}

function locateCell(reader: RasterReader, grid: Grid, window: ShiftedWindow, column: number, row: number): number[] {
  const lon = grid.west + (window.column + column + 0.5) * grid.stepLon - window.lonShiftDeg;
  return reader.locate(lon, grid.north - (window.row + row + 0.5) * grid.stepLat);
}

function axisAlignedPositions(reader: RasterReader, grid: Grid, window: ShiftedWindow): Positions {
  return {
    xs: new Float64Array(window.columns).map((_, column) => locateCell(reader, grid, window, column, 0)[0]),
    ys: new Float64Array(window.rows).map((_, row) => locateCell(reader, grid, window, 0, row)[1]),
  };
}

function warpedPositions(reader: RasterReader, grid: Grid, window: ShiftedWindow): Positions {
  const { columns, rows } = window;
  const positions = [new Float64Array(columns * rows), new Float64Array(columns * rows)];
  const controlRow = (row: number): number[][] =>
    Array.from({ length: Math.ceil(columns / CONTROL_STEP) + 1 }, (_, i) =>
      locateCell(reader, grid, window, i * CONTROL_STEP, row),
    );
  let above: number[][] = [];
  let below = controlRow(0);
  for (let row = 0; row < rows; row++) {
    const down = (row % CONTROL_STEP) / CONTROL_STEP;
    if (down === 0) [above, below] = [below, controlRow(row + CONTROL_STEP)];
    for (let axis = 0; axis < 2; axis++) {
      for (let i = 0, column = 0; column < columns; i++) {
        const from = above[i][axis] + (below[i][axis] - above[i][axis]) * down;
        const to = above[i + 1][axis] + (below[i + 1][axis] - above[i + 1][axis]) * down;
        for (let step = 0; step < CONTROL_STEP && column < columns; step++, column++) {
          positions[axis][row * columns + column] = from + ((to - from) * step) / CONTROL_STEP;
        }
      }
    }
  }
  return { xs: positions[0], ys: positions[1] };
}

/**
 * Snaps positions to a pixel where they are within rounding of it or in the outer half pixel, and makes those outside
 * the raster NaN. Returns the first pixel needed and how many are needed.
 */
function snapToPixels(positions: Float64Array, first: number, count: number, resampling: Resampling): [number, number] {
  const snap = resampling === 'nearest' ? 1 : CELL_EPSILON;
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < positions.length; i++) {
    const inside = clamp(positions[i], first, first + count - 1);
    const whole = Math.round(inside);
    const isOutside = !(Math.abs(inside - positions[i]) <= 0.5 + CELL_EPSILON);
    positions[i] = isOutside ? Number.NaN : Math.abs(inside - whole) < snap ? whole : inside;
    if (positions[i] < low) low = positions[i];
    if (positions[i] > high) high = positions[i];
  }
  return [Math.floor(low), Math.max(Math.ceil(high) - Math.floor(low) + 1, 0)];
}

/** A neighbour without weight is not read, so that a void does not spread to the posts beside it. */
function bilinear(values: Float32Array, columns: number, x: number, y: number): number {
  const left = x | 0;
  const top = y | 0;
  const right = x > left ? 1 : 0;
  const i = top * columns + left;
  const upper = values[i] + (values[i + right] - values[i]) * (x - left);
  if (y === top) return upper;
  const lower = values[i + columns] + (values[i + columns + right] - values[i + columns]) * (x - left);
  return upper + (lower - upper) * (y - top);
}

function resampleBilinear(
  target: Raster,
  window: CellWindow,
  block: Block,
  { xs, ys }: Positions,
  axisAligned: boolean,
): number {
  const { values } = target;
  let filled = 0;
  for (let row = 0, cell = 0; row < window.rows; row++) {
    let i = (window.row + row) * target.grid.columns + window.column;
    for (let column = 0; column < window.columns; column++, cell++, i++) {
      const x = xs[axisAligned ? column : cell] - block.column;
      const y = ys[axisAligned ? row : cell] - block.row;
      if (!Number.isNaN(values[i]) || Number.isNaN(x + y)) continue;
      values[i] = bilinear(block.values, block.columns, x, y);
      if (!Number.isNaN(values[i])) filled++;
    }
  }
  return filled;
}

/** The usual case, where every cell falls on one of the source's own posts. */
function copyPosts(target: Raster, window: CellWindow, block: Block, { xs, ys }: Positions): number {
  const { values } = target;
  const source = block.values;
  const offsets = new Int32Array(xs);
  let filled = 0;
  for (let row = 0; row < window.rows; row++) {
    const from = ((ys[row] - block.row) * block.columns - block.column) | 0;
    const to = (window.row + row) * target.grid.columns + window.column;
    for (let column = 0; column < offsets.length; column++) {
      const value = source[from + offsets[column]];
      if (Number.isNaN(value) || !Number.isNaN(values[to + column])) continue;
      values[to + column] = value;
      filled++;
    }
  }
  return filled;
}

/** The smallest part of a window that holds all its empty cells, or undefined if it has none. */
export function shrinkToEmptyCells<Part extends CellWindow>({ grid, values }: Raster, window: Part): Part | undefined {
  let left = grid.columns;
  let right = -1;
  let top = -1;
  let bottom = -1;
  for (let row = window.row; row < window.row + window.rows; row++) {
    const start = row * grid.columns;
    let first = window.column;
    let last = window.column + window.columns - 1;
    while (first <= last && !Number.isNaN(values[start + first])) first++;
    if (first > last) continue;
    while (!Number.isNaN(values[start + last])) last--;
    left = Math.min(left, first);
    right = Math.max(right, last);
    if (top < 0) top = row;
    bottom = row;
  }
  return top < 0 ? undefined : { ...window, column: left, row: top, columns: right - left + 1, rows: bottom - top + 1 };
}

/** Fills the empty (NaN) cells of `target` within `bounds` from a reader, and returns how many it filled. */
export async function resampleInto(
  target: Raster,
  { reader, bounds, resampling }: { reader: RasterReader; bounds: Bounds; resampling: Resampling },
  task: Task,
): Promise<number> {
  const { extent, axisAligned } = reader;
  const waiting = windowsWithin(target.grid, bounds);
  let filled = 0;
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    await checkpoint(task);
    const window = shrinkToEmptyCells(target, next);
    if (!window) continue;
    if (!axisAligned && window.columns * window.rows > MAX_PIXELS_READ / 4) {
      waiting.push(...splitWindow(window));
      continue;
    }
    const positions = (axisAligned ? axisAlignedPositions : warpedPositions)(reader, target.grid, window);
    const [column, columns] = snapToPixels(positions.xs, extent.column, extent.columns, resampling);
    const [row, rows] = snapToPixels(positions.ys, extent.row, extent.rows, resampling);
    if (columns * rows > MAX_PIXELS_READ) waiting.push(...splitWindow(window));
    else if (columns * rows > 0) {
      const block = await reader.read({ column, row, columns, rows }, task);
      const onPosts = axisAligned && positions.xs.every(Number.isInteger) && positions.ys.every(Number.isInteger);
      filled += (onPosts ? copyPosts : resampleBilinear)(target, window, block, positions, axisAligned);
    }
  }
  return filled;
}
