import { clamp } from '../../core/math';
import { checkpoint, type Task } from '../../core/task';
import { cellCount, type Grid, gridBounds, type Raster, rowSpacingM } from '../../geo/grid';
import { COVER, MAYBE_SEA } from '../../propagation/clutter/classes';
import { rastersOver } from '../elevation/compose';
import { resampleInto } from '../raster/resample';
import { Scanline } from '../raster/scanline';
import type { RasterSource } from '../raster/source';
import type { PolygonSet } from './polygon-set';

export interface CoverSources {
  rasters: readonly RasterSource[];
  outlines: readonly PolygonSet[];
  buildings: readonly PolygonSet[];
}

/** Later classes are drawn over earlier ones: a park lies in a town, and a pond in the park. */
const DRAWING_ORDER = [COVER.builtUp, COVER.open, COVER.shrub, COVER.trees, COVER.water, COVER.sea];
/** Built-up land is cleared in blocks of this size, and those beside them, wherever a footprint stands. */
const MAPPED_BLOCK_M = 100;

async function resampleRasters(rasters: readonly RasterSource[], grid: Grid, task: Task): Promise<Uint8Array> {
  if (rasters.length === 0) return new Uint8Array(cellCount(grid));
  const classes: Raster = { grid, values: new Float32Array(cellCount(grid)).fill(Number.NaN) };
  for (const source of await rastersOver(grid, rasters)) {
    const reader = (await source.open()).reader(rowSpacingM(grid));
    await resampleInto(classes, { reader, bounds: source.bounds, resampling: 'nearest' }, task);
  }
  // NaN becomes 0, which is open ground.
  return new Uint8Array(classes.values);
}

/** Where footprints are known, they are the town: its land-cover class would count the same houses again. */
function clearMappedTowns({ grid, values }: Raster<Uint8Array>, buildings: readonly PolygonSet[]): void {
  const side = Math.max(Math.round(MAPPED_BLOCK_M / rowSpacingM(grid)), 1);
  const across = Math.ceil(grid.columns / side) + 4;
  const mapped = new Uint8Array(across * (Math.ceil(grid.rows / side) + 4));
  const blockIndex = (column: number, row: number): number =>
    (Math.floor(row / side) + 2) * across + Math.floor(column / side) + 2;
  for (const polygons of buildings) {
    polygons.visit(gridBounds(grid), (polygon, lonShiftDeg) => {
      const first = polygons.ringOffsets[polygons.firstRings[polygon]];
      const column = (polygons.points[first] + lonShiftDeg - grid.west) / grid.stepLon;
      const row = (grid.north - polygons.points[first + 1]) / grid.stepLat;
      const block = blockIndex(clamp(column, 0, grid.columns), clamp(row, 0, grid.rows));
      for (let start = block - across - 1; start < block + across; start += across) mapped.fill(1, start, start + 3);
    });
  }
  for (let i = 0; i < values.length; i++) {
    if (values[i] === COVER.builtUp && mapped[blockIndex(i % grid.columns, i / grid.columns)]) values[i] = COVER.open;
  }
}

/** The class of each cell: outlines over land-cover rasters, and open ground where neither says anything. */
export async function rasteriseCover(sources: CoverSources, grid: Grid, task: Task): Promise<Raster<Uint8Array>> {
  const values = await resampleRasters(sources.rasters, grid, task);
  const scanline = new Scanline(grid);
  for (const cover of DRAWING_ORDER) {
    const stored = cover === COVER.water ? cover + MAYBE_SEA : cover;
    const draw = (start: number, end: number): void => void values.fill(stored, start, end);
    for (const polygons of sources.outlines) {
      polygons.visit(gridBounds(grid), (polygon, lonShiftDeg) => {
        if (polygons.codes[polygon] === cover) scanline.fill(polygons, polygon, lonShiftDeg, draw);
      });
    }
    await checkpoint(task);
  }
  if (sources.buildings.length > 0) clearMappedTowns({ grid, values }, sources.buildings);
  return { grid, values };
}
