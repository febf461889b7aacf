import { RADIANS_PER_DEGREE } from '../../../core/math';
import type { LatLon } from '../../../geo/sphere';
import { atan2Deg } from '../great-circle';
import { MagneticParallel } from '../magnetic-field';

/** The ITU's program samples its maps every 1.5°, from the south pole and 180° W, and interpolates, as is done here. */
export const LATTICE_STEP_DEG = 1.5;
export const LATTICE_COLUMNS = 360 / LATTICE_STEP_DEG + 1;
const LATTICE_ROWS = 180 / LATTICE_STEP_DEG + 1;
export const LATTICE_NODES = LATTICE_COLUMNS * LATTICE_ROWS;

export const nodeLatRad = (row: number): number => (row * LATTICE_STEP_DEG - 90) * RADIANS_PER_DEGREE;
export const nodeLonRad = (column: number): number => (column * LATTICE_STEP_DEG - 180) * RADIANS_PER_DEGREE;

/** Where a place lies: the node to its south-west, and the weights of the nodes to the north and to the east. */
export class LatticeCell {
  node = 0;
  north = Number.NaN;
  east = Number.NaN;

  moveTo({ lat, lon }: LatLon): void {
    const y = (lat + 90) * (1 / LATTICE_STEP_DEG);
    const x = (lon + 180) * (1 / LATTICE_STEP_DEG);
    const row = y < LATTICE_ROWS - 1 ? y | 0 : LATTICE_ROWS - 2;
    const column = x < LATTICE_COLUMNS - 1 ? x | 0 : LATTICE_COLUMNS - 2;
    this.node = row * LATTICE_COLUMNS + column;
    this.north = y - row;
    this.east = x - column;
  }

  interpolate(values: Float32Array): number {
    const { node, east } = this;
    const above = node + LATTICE_COLUMNS;
    const south = values[node] + (values[node + 1] - values[node]) * east;
    return south + (values[above] + (values[above + 1] - values[above]) * east - south) * this.north;
  }
}

export const F_LAYER_KM = 300;
export const D_LAYER_KM = 100;

/** The geomagnetic field at every node. It is so smooth that interpolation costs under 0.001 MHz. */
export class MagneticLattice {
  /** At 300 km. The modified dip is atan(dip / √cos lat), ITU-R P.1239 §2. */
  readonly sinModifiedDip = new Float32Array(LATTICE_NODES);
  readonly gyroMHz = new Float32Array(LATTICE_NODES);
  /** At 100 km, with the sign of the dip. */
  readonly lowModifiedDipDeg = new Float32Array(LATTICE_NODES);
  readonly lowVerticalGyroMHz = new Float32Array(LATTICE_NODES);

  constructor() {
    const cosLons = Float64Array.from({ length: LATTICE_COLUMNS }, (_, column) => Math.cos(nodeLonRad(column)));
    const sinLons = Float64Array.from({ length: LATTICE_COLUMNS }, (_, column) => Math.sin(nodeLonRad(column)));
    for (let row = 0; row < LATTICE_ROWS; row++) this.fillRow(row, cosLons, sinLons);
  }

  private fillRow(row: number, cosLons: Float64Array, sinLons: Float64Array): void {
    const cosLat = Math.cos(nodeLatRad(row));
    const high = new MagneticParallel(row * LATTICE_STEP_DEG - 90, F_LAYER_KM);
    const low = new MagneticParallel(row * LATTICE_STEP_DEG - 90, D_LAYER_KM);
    for (let column = 0; column < LATTICE_COLUMNS; column++) {
      const node = row * LATTICE_COLUMNS + column;
      high.moveTo(cosLons[column], sinLons[column]);
      low.moveTo(cosLons[column], sinLons[column]);
      this.sinModifiedDip[node] = high.dip / Math.sqrt(high.dip * high.dip + cosLat);
      this.gyroMHz[node] = high.gyroMHz;
      this.lowModifiedDipDeg[node] = atan2Deg(low.dip, Math.sqrt(cosLat));
      this.lowVerticalGyroMHz[node] = low.verticalGyroMHz;
    }
  }
}

let magnetic: MagneticLattice | undefined;

export function magneticLattice(): MagneticLattice {
  magnetic ??= new MagneticLattice();
  return magnetic;
}
