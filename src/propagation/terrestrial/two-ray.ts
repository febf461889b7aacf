import { wavelengthM } from '../link-budget';
import { freeSpaceLossDb } from './free-space';
import type { CurveModel } from './model';

export interface TwoRaySetup {
  frequencyMHz: number;
  txHeightM: number;
  rxHeightM: number;
  /** 1 to show every lobe and null; 0 for free space out to the crossover distance. */
  lobes: number;
}

/** Free space, then 40 dB a decade beyond the crossover distance 4π·h1·h2/λ, where the two meet. */
export function planeEarthLossDb(frequencyMHz: number, distanceM: number, h1: number, h2: number): number {
  return Math.max(freeSpaceLossDb(frequencyMHz, distanceM), 20 * Math.log10((distanceM * distanceM) / (h1 * h2)));
}

/** The direct ray plus its image in flat ground that reflects with a coefficient of −1. */
function interferenceLossDb(frequencyMHz: number, distanceM: number, h1: number, h2: number): number {
  const directM = Math.hypot(distanceM, h1 - h2);
  const reflectedM = Math.hypot(distanceM, h1 + h2);
  const detourM = (4 * h1 * h2) / (directM + reflectedM);
  const sine = Math.sin((Math.PI * detourM) / wavelengthM(frequencyMHz));
  const power = (detourM / reflectedM) ** 2 + 4 * (directM / reflectedM) * sine * sine;
  return freeSpaceLossDb(frequencyMHz, directM) - 10 * Math.log10(power);
}

export const twoRay: CurveModel<TwoRaySetup> = {
  kind: 'curve',
  shader: { file: 'terrestrial/two-ray.wgsl', name: 'twoRay' },
  setUp: ({ frequencyMHz, txHeightM, rxHeightM }, { lobes }) => ({ frequencyMHz, txHeightM, rxHeightM, lobes: +lobes }),
  lossDb: ({ frequencyMHz, txHeightM, rxHeightM, lobes }, distanceM) =>
    (lobes ? interferenceLossDb : planeEarthLossDb)(frequencyMHz, distanceM, txHeightM, rxHeightM),
};
