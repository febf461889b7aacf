import { formatCount, formatInteger, formatMetres } from '../../core/format';
import { checkpoint, type Notice, type Task } from '../../core/task';
import { type Bounds, cellCount, type Grid, gridBounds, type Raster, rowSpacingM } from '../../geo/grid';
import { ROOF_UNIT_M } from '../../propagation/clutter/classes';
import type { ClutterSettings } from '../../propagation/clutter/settings';
import type { Footprint } from '../../propagation/clutter/visible-walls';
import { Scanline } from '../raster/scanline';
import type { ClutterFeatures } from './features';
import type { PolygonSet } from './polygon-set';
import { HEIGHT_SOURCE } from './tags';

export interface Building extends Footprint {
  /** Whether the data gave neither its height nor its storeys. */
  isAssumed: boolean;
  /** The credit that must be shown with it. */
  attribution: string;
}

/** Coarser cells than this lose houses. */
const MAX_ROOF_CELL_M = 10;

function roofHeightM(polygons: PolygonSet, polygon: number, settings: ClutterSettings): number {
  const heightSource = polygons.codes[polygon];
  if (heightSource === HEIGHT_SOURCE.unknown) return settings.classes.building.heightM;
  return polygons.amounts[polygon] * (heightSource === HEIGHT_SOURCE.measured ? 1 : settings.storeyHeightM);
}

export function buildingsWithin(
  sets: readonly ClutterFeatures[],
  bounds: Bounds,
  settings: ClutterSettings,
): Building[] {
  const buildings: Building[] = [];
  for (const { buildings: polygons, attribution } of sets) {
    polygons?.visit(bounds, (polygon, lonShiftDeg) => {
      const isAssumed = polygons.codes[polygon] >= HEIGHT_SOURCE.outbuilding;
      buildings.push({
        rings: polygons.rings(polygon, lonShiftDeg),
        heightM: roofHeightM(polygons, polygon, settings),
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
    unknown > 0 && `${classes.building.heightM} m for ${formatInteger(unknown)} with no height or storeys`,
    byStoreys > 0 && `${storeyHeightM} m a storey for ${formatInteger(byStoreys)}`,
    outbuildings > 0 && `one storey for ${formatCount(outbuildings, 'outbuilding')}`,
  ].filter(Boolean);
  const assumed = byStoreys + outbuildings + unknown;
  const text = `Heights are assumed for ${formatInteger(assumed)} of ${formatCount(assumed + measured, 'building')}: ${parts.join(', ')}.`;
  return parts.length > 0 ? [{ level: 'info', text }] : [];
}

/** Roof heights above the ground in `ROOF_UNIT_M`, 0 where no building stands. Of two that overlap, the taller counts. */
export async function rasteriseRoofs(
  sets: readonly PolygonSet[],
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
  for (const polygons of sets) {
    await checkpoint(task);
    polygons.visit(gridBounds(grid), (polygon, lonShiftDeg) => {
      counts[polygons.codes[polygon]]++;
      roof = Math.round(roofHeightM(polygons, polygon, settings) / ROOF_UNIT_M);
      scanline.fill(polygons, polygon, lonShiftDeg, raise);
    });
  }
  const notices = heightNotices(counts, settings);
  if (rowSpacingM(grid) > MAX_ROOF_CELL_M) {
    const text = `Buildings are drawn in cells of ${formatMetres(rowSpacingM(grid))}, which lose small ones; a smaller radius gives finer cells.`;
    notices.push({ level: 'warning', text });
  }
  return { raster: { grid, values }, notices };
}
