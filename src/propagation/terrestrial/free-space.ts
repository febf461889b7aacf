import { SPEED_OF_LIGHT_M_MHZ } from '../link-budget';
import type { CurveModel } from './model';

/** ITU-R P.525-4 eq. (3). */
export function freeSpaceLossDb(frequencyMHz: number, distanceM: number): number {
  return (20 / Math.LN10) * Math.log((4 * Math.PI * distanceM * frequencyMHz) / SPEED_OF_LIGHT_M_MHZ);
}

export const freeSpace: CurveModel<{ frequencyMHz: number }> = {
  kind: 'curve',
  shader: { file: 'terrestrial/free-space.wgsl', name: 'unobstructed' },
  setUp: ({ frequencyMHz }) => ({ frequencyMHz }),
  lossDb: (setup, distanceM) => freeSpaceLossDb(setup.frequencyMHz, distanceM),
};
