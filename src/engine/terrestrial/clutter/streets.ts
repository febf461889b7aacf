import { RADIANS_PER_DEGREE } from '../../../core/math';
import { interpolate, type Raster } from '../../../geo/grid';
import { EARTH_RADIUS_M, type LatLon } from '../../../geo/sphere';
import { ROOF_UNIT_M } from '../../../propagation/clutter/classes';
import { spacingM } from '../../../terrain/elevation/lattice';
import { type Footing, footingOn } from '../fan';
import type { Surroundings } from './setup';
import { cellValue } from './walk';

/** Ground is looked up at every roof, and at one in this many steps of open street. */
export const GROUND_STEPS = 8;

/** The streets round a site, in metres east and north of its antenna and above it. So near, the earth is flat. */
export class Streets {
  /** The side of a cell of the roofs. */
  readonly cellM: number;
  private readonly lonRadPerM: number;
  private readonly ground: Footing;
  private readonly footing: Footing;

  constructor(
    site: LatLon,
    private readonly txM: number,
    private readonly elevation: Raster,
    private readonly roofs: Raster<Uint16Array>,
    private readonly enclosingRoof: Surroundings['enclosingRoof'],
  ) {
    this.cellM = spacingM(roofs.grid);
    this.lonRadPerM = 1 / (EARTH_RADIUS_M * Math.cos(site.lat * RADIANS_PER_DEGREE));
    this.ground = footingOn(elevation.grid, site);
    this.footing = footingOn(roofs.grid, site);
  }

  /** NaN where it is unknown. */
  groundM(x: number, y: number): number {
    const { column, row, columnsPerRad, rowsPerRad } = this.ground;
    const east = x * this.lonRadPerM * columnsPerRad;
    return interpolate(this.elevation, column + east, row - (y / EARTH_RADIUS_M) * rowsPerRad) - this.txM;
  }

  /** Whether the straight line between two points passes over every roof and the ground. It may start on the site. */
  isClear(fromX: number, fromY: number, fromZ: number, toX: number, toY: number, toZ: number): boolean {
    const steps = Math.ceil(Math.hypot(toX - fromX, toY - fromY) / this.cellM);
    let enclosing = fromX === 0 && fromY === 0 ? this.enclosingRoof : 0;
    for (let step = 1; step < steps; step++) {
      const share = step / steps;
      const x = fromX + share * (toX - fromX);
      const y = fromY + share * (toY - fromY);
      const stored = cellValue(this.roofs, this.footing, x * this.lonRadPerM, y / EARTH_RADIUS_M);
      if (stored !== enclosing) enclosing = 0;
      const roofM = enclosing > 0 ? 0 : stored * ROOF_UNIT_M;
      if (roofM === 0 && step % GROUND_STEPS !== 0) continue;
      if (!(this.groundM(x, y) + roofM < fromZ + share * (toZ - fromZ))) return false;
    }
    return true;
  }
}
