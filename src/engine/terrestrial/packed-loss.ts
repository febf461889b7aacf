import { cellCount, type Grid } from '../../geo/grid';
import { STATUS } from '../../propagation/terrestrial/status';
import type { PathLossGrid } from './results';

/**
 * A path-loss grid holds two 32-bit words for each cell, on both back ends. The first has the loss in its top 24 bits
 * and the status in the low 8. The second has the elevation in its top 16 bits and the azimuth in the low 16.
 */
export const PACKING_STEPS = {
  LOSS_STEP_DB: 1 / 4096,
  AZIMUTH_STEP_DEG: 360 / 65_536,
  ELEVATION_STEP_DEG: 90 / 32_767,
};
export const { LOSS_STEP_DB, AZIMUTH_STEP_DEG, ELEVATION_STEP_DEG } = PACKING_STEPS;
/** The most that 24 bits hold. No receiver can tell this loss from a greater one. */
export const MAX_LOSS_DB = 2047;
export const PACKED_CELL_BYTES = 8;

export function packLoss(lossDb: number, status: number): number {
  return status & STATUS.reached
    ? (Math.floor(Math.min(lossDb, MAX_LOSS_DB) / LOSS_STEP_DB + 0.5) << 8) | status
    : status;
}

export function packDirection(azimuthDeg: number, elevationDeg: number): number {
  return (
    (Math.floor(elevationDeg / ELEVATION_STEP_DEG + 0.5) << 16) |
    (Math.floor(azimuthDeg / AZIMUTH_STEP_DEG + 0.5) & 0xffff)
  );
}

export function unpackPathLossGrid(grid: Grid, words: Int32Array): PathLossGrid {
  const cells = cellCount(grid);
  const [lossDb, azimuthDeg, elevationDeg] = [0, 1, 2].map(() => new Float32Array(cells));
  const status = new Uint8Array(cells);
  for (let i = 0; i < cells; i++) {
    status[i] = words[2 * i];
    lossDb[i] = status[i] & STATUS.reached ? (words[2 * i] >> 8) * LOSS_STEP_DB : Number.NaN;
    azimuthDeg[i] = (words[2 * i + 1] & 0xffff) * AZIMUTH_STEP_DEG;
    elevationDeg[i] = (words[2 * i + 1] >> 16) * ELEVATION_STEP_DEG;
  }
  return { grid, lossDb, azimuthDeg, elevationDeg, status };
}
