import { clamp } from '../../core/math';
import { checkpoint, type Task } from '../../core/task';
import { cellCount, type Grid, gridBounds, type Raster } from '../../geo/grid';
import { COVER, SEA_IF_LEVEL } from '../../propagation/clutter/classes';
import { sheetsOver } from '../elevation/compose';
import { spacingM } from '../elevation/lattice';
import type { Sheet } from '../elevation/sheet';
import { paint } from '../raster/paint';
import { Scanline } from '../raster/scanline';
import type { Shapes } from './shapes';

export interface CoverSources {
  sheets: readonly Sheet[];
  outlines: readonly Shapes[];
  buildings: readonly Shapes[];
}

/** Later classes are drawn over earlier ones: a park lies in a town, and a pond in the park. */
const DRAWING_ORDER = [COVER.builtUp, COVER.open, COVER.shrub, COVER.trees, COVER.water, COVER.sea];
/** Built-up land is cleared in blocks of this size, and those beside them, wherever a footprint stands. */
const MAPPED_BLOCK_M = 100;

async function paintSheets(sheets: readonly Sheet[], grid: Grid, task: Task): Promise<Uint8Array> {
  if (sheets.length === 0) return new Uint8Array(cellCount(grid));
  const classes: Raster = { grid, values: new Float32Array(cellCount(grid)).fill(Number.NaN) };
  for (const sheet of await sheetsOver(grid, sheets)) {
    const picture = (await sheet.open()).picture(spacingM(grid));
    await paint(classes, { picture, bounds: sheet.bounds, sampling: 'nearest' }, task);
  }
  // NaN becomes 0, which is open ground.
  return new Uint8Array(classes.values);
}

/** Where footprints are known, they are the town: its land-cover class would count the same houses again. */
function clearMappedTowns({ grid, values }: Raster<Uint8Array>, buildings: readonly Shapes[]): void {
  const side = Math.max(Math.round(MAPPED_BLOCK_M / spacingM(grid)), 1);
  const across = Math.ceil(grid.columns / side) + 4;
  const mapped = new Uint8Array(across * (Math.ceil(grid.rows / side) + 4));
  const blockOf = (column: number, row: number): number =>
    (Math.floor(row / side) + 2) * across + Math.floor(column / side) + 2;
  for (const shapes of buildings) {
    shapes.visit(gridBounds(grid), (shape, turnDeg) => {
      const first = shapes.firstNumbers[shapes.firstRings[shape]];
      const column = (shapes.points[first] + turnDeg - grid.west) / grid.stepLon;
      const row = (grid.north - shapes.points[first + 1]) / grid.stepLat;
      const block = blockOf(clamp(column, 0, grid.columns), clamp(row, 0, grid.rows));
      for (let start = block - across - 1; start < block + across; start += across) mapped.fill(1, start, start + 3);
    });
  }
  for (let i = 0; i < values.length; i++) {
    if (values[i] === COVER.builtUp && mapped[blockOf(i % grid.columns, i / grid.columns)]) values[i] = COVER.open;
  }
}

/** The class of each cell: outlines over land-cover rasters, and open ground where neither says anything. */
export async function rasteriseCover(sources: CoverSources, grid: Grid, task: Task): Promise<Raster<Uint8Array>> {
  const values = await paintSheets(sources.sheets, grid, task);
  const scanline = new Scanline(grid);
  for (const cover of DRAWING_ORDER) {
    const stored = cover === COVER.water ? cover + SEA_IF_LEVEL : cover;
    const draw = (start: number, end: number): void => void values.fill(stored, start, end);
    for (const shapes of sources.outlines) {
      shapes.visit(gridBounds(grid), (shape, turnDeg) => {
        if (shapes.codes[shape] === cover) scanline.fill(shapes, shape, turnDeg, draw);
      });
    }
    await checkpoint(task);
  }
  if (sources.buildings.length > 0) clearMappedTowns({ grid, values }, sources.buildings);
  return { grid, values };
}
