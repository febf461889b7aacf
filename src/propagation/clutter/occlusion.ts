import { RADIANS_PER_DEGREE } from '../../core/math';
import { circleBounds, interpolateBilinear, type Raster, rowSpacingM } from '../../geo/grid';
import { type RasterTransform, rasterTransform } from '../../geo/raster-transform';
import { EARTH_RADIUS_M, type LatLon } from '../../geo/sphere';
import { fullWindow, rowStarts, windowsWithin } from '../../geo/window';
import { ROOF_UNIT_M } from './classes';
import { MAX_REFLECTION_PATH_M } from './wall';

/** The ground is sampled under every roof, and at one in this many steps of open street. */
export const GROUND_SAMPLE_STRIDE = 8;

function highestNear({ grid, values }: Raster, site: LatLon): number {
  let highestM = Number.NEGATIVE_INFINITY;
  const near = circleBounds(site, MAX_REFLECTION_PATH_M + 2 * rowSpacingM(grid));
  for (const window of windowsWithin(grid, near)) {
    for (const start of rowStarts(fullWindow(grid), window)) {
      for (let i = start; i < start + window.columns; i++) highestM = Math.max(highestM, values[i]);
    }
  }
  return highestM;
}

/**
 * Tests whether roofs or the ground block a straight line near a site. Coordinates are metres east of (x), north of (y)
 * and above (z) the antenna. At this range the earth is taken as flat.
 */
export class OcclusionTest {
  /** The side of a cell of the roofs. */
  readonly cellM: number;
  private readonly lonRadPerM: number;
  private readonly ground: RasterTransform;
  private readonly transform: RasterTransform;
  /** The highest ground in range, above which a line needs no terrain samples. NaN if some of it is unknown. */
  private readonly highestM: number;

  constructor(
    site: LatLon,
    private readonly txM: number,
    private readonly elevation: Raster,
    private readonly roofs: Raster<Uint16Array>,
    private readonly enclosingRoof: number,
  ) {
    this.cellM = rowSpacingM(roofs.grid);
    this.lonRadPerM = 1 / (EARTH_RADIUS_M * Math.cos(site.lat * RADIANS_PER_DEGREE));
    this.ground = rasterTransform(elevation.grid, site);
    this.transform = rasterTransform(roofs.grid, site);
    this.highestM = highestNear(elevation, site) - txM;
  }

  /** The ground's height relative to the antenna, or NaN where it is unknown. */
  groundM(x: number, y: number): number {
    const { column, row, columnsPerRad, rowsPerRad } = this.ground;
    const east = x * this.lonRadPerM * columnsPerRad;
    return interpolateBilinear(this.elevation, column + east, row - (y / EARTH_RADIUS_M) * rowsPerRad) - this.txM;
  }

  /** Whether the straight line between two points passes over every roof and the ground. It may start on the site. */
  isClear(fromX: number, fromY: number, fromZ: number, toX: number, toY: number, toZ: number): boolean {
    const { transform, highestM } = this;
    const { columns, rows } = transform;
    const { values } = this.roofs;
    const eastM = toX - fromX;
    const northM = toY - fromY;
    const steps = Math.ceil(Math.sqrt(eastM * eastM + northM * northM) / this.cellM);
    const columnsPerM = this.lonRadPerM * transform.columnsPerRad;
    const rowsPerM = -transform.rowsPerRad / EARTH_RADIUS_M;
    const columnStep = (eastM * columnsPerM) / steps;
    const rowStep = (northM * rowsPerM) / steps;
    const zStep = (toZ - fromZ) / steps;
    const firstColumn = transform.column + fromX * columnsPerM + 0.5;
    const firstRow = transform.row + fromY * rowsPerM + 0.5;
    let enclosing = fromX === 0 && fromY === 0 ? this.enclosingRoof : 0;
    for (let step = 1; step < steps; step++) {
      const column = firstColumn + step * columnStep;
      const row = firstRow + step * rowStep;
      const isInside = column >= 0 && row >= 0 && column < columns && row < rows;
      const stored = isInside ? values[(row | 0) * columns + (column | 0)] : 0;
      if (stored !== enclosing) enclosing = 0;
      const roofM = enclosing > 0 ? 0 : stored * ROOF_UNIT_M;
      const roomM = fromZ + step * zStep - roofM;
      if (roomM > highestM || (roofM === 0 && step % GROUND_SAMPLE_STRIDE !== 0)) continue;
      if (!(this.groundM(fromX + (eastM * step) / steps, fromY + (northM * step) / steps) < roomM)) return false;
    }
    return true;
  }
}
