import { checkpoint, type Notice, type Task } from '../../core/task';
import { type Bounds, cellCount, type Grid, gridBounds, type Raster } from '../../geo/grid';
import { ROOF_UNIT_M } from '../../propagation/clutter/classes';
import { spacingM } from '../elevation/lattice';
import { Scanline } from '../raster/scanline';
import { counted, grouped, metres } from '../wording';
import type { Features } from './features';
import type { ClutterSettings } from './settings';
import type { Shapes } from './shapes';
import { BASIS } from './tags';

/** One outline with its holes, as rings of [longitude, latitude]. */
export interface Building {
  rings: number[][][];
  heightM: number;
  /** Whether the data gave neither its height nor its storeys. */
  isAssumed: boolean;
  /** The credit that must be shown with it. */
  attribution: string;
}

/** Coarser cells than this lose houses. */
const COARSEST_FAITHFUL_M = 10;

function heightOf(shapes: Shapes, shape: number, settings: ClutterSettings): number {
  const basis = shapes.codes[shape];
  if (basis === BASIS.unknown) return settings.classes.building.heightM;
  return shapes.amounts[shape] * (basis === BASIS.measured ? 1 : settings.storeyHeightM);
}

export function buildingsWithin(sets: readonly Features[], bounds: Bounds, settings: ClutterSettings): Building[] {
  const buildings: Building[] = [];
  for (const { buildings: shapes, attribution } of sets) {
    shapes?.visit(bounds, (shape, turnDeg) => {
      const isAssumed = shapes.codes[shape] >= BASIS.outbuilding;
      buildings.push({
        rings: shapes.rings(shape, turnDeg),
        heightM: heightOf(shapes, shape, settings),
        isAssumed,
        attribution,
      });
    });
  }
  return buildings;
}

function heightNotices(counts: readonly number[], { classes, storeyHeightM }: ClutterSettings): Notice[] {
  const [measured, byStoreys, outbuildings, unknown] = counts;
  const parts = [
    unknown > 0 && `${classes.building.heightM} m for ${grouped(unknown)} with no height or storeys`,
    byStoreys > 0 && `${storeyHeightM} m a storey for ${grouped(byStoreys)}`,
    outbuildings > 0 && `one storey for ${counted(outbuildings, 'outbuilding')}`,
  ].filter(Boolean);
  const assumed = byStoreys + outbuildings + unknown;
  const text = `Heights are assumed for ${grouped(assumed)} of ${counted(assumed + measured, 'building')}: ${parts.join(', ')}.`;
  return parts.length > 0 ? [{ level: 'info', text }] : [];
}

/** Roof heights above the ground in `ROOF_UNIT_M`, 0 where no building stands. Of two that overlap, the taller counts. */
export async function rasteriseRoofs(
  sets: readonly Shapes[],
  grid: Grid,
  settings: ClutterSettings,
  task: Task,
): Promise<{ raster: Raster<Uint16Array>; notices: Notice[] }> {
  const values = new Uint16Array(cellCount(grid));
  const scanline = new Scanline(grid);
  const counts = [0, 0, 0, 0];
  let roof = 0;
  const raise = (start: number, end: number): void => {
    for (let i = start; i < end; i++) if (values[i] < roof) values[i] = roof;
  };
  for (const shapes of sets) {
    await checkpoint(task);
    shapes.visit(gridBounds(grid), (shape, turnDeg) => {
      counts[shapes.codes[shape]]++;
      roof = Math.round(heightOf(shapes, shape, settings) / ROOF_UNIT_M);
      scanline.fill(shapes, shape, turnDeg, raise);
    });
  }
  const notices = heightNotices(counts, settings);
  if (spacingM(grid) > COARSEST_FAITHFUL_M) {
    const text = `Buildings are drawn in cells of ${metres(spacingM(grid))}, which lose small ones; a smaller radius gives finer cells.`;
    notices.push({ level: 'warning', text });
  }
  return { raster: { grid, values }, notices };
}
