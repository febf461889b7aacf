import { InputError } from '../../core/errors';
import type { CurveModel } from './model';

export interface WalfischSetup {
  frequencyMHz: number;
  txHeightM: number;
  rxHeightM: number;
  roofHeightM: number;
  streetWidthM: number;
  buildingSpacingM: number;
  streetAngleDeg: number;
  /** 1 for a metropolitan centre, 0 for a medium city or a suburb. */
  isLargeCity: number;
  /** 1 when a clear path runs along a street; 0 when every path is taken to cross the roofs. */
  usesSight: number;
}

// COST 231 final report, §4.4.1.

/** Lori, for the angle between the path and the receiver's street. */
function orientationLossDb(angleDeg: number): number {
  if (angleDeg < 35) return -10 + 0.354 * angleDeg;
  return angleDeg < 55 ? 2.5 + 0.075 * (angleDeg - 35) : 4 - 0.114 * (angleDeg - 55);
}

/** Lrts, from the last roof down into the street. */
function roofToStreetDb(setup: WalfischSetup): number {
  const depthM = setup.roofHeightM - setup.rxHeightM;
  const ratio = (setup.frequencyMHz * depthM * depthM) / setup.streetWidthM;
  return -16.9 + 10 * Math.log10(ratio) + orientationLossDb(setup.streetAngleDeg);
}

/** Lmsd, over the rows of buildings. */
function multiScreenDb(setup: WalfischSetup, distanceKm: number): number {
  const { frequencyMHz, txHeightM, roofHeightM } = setup;
  const belowM = Math.max(roofHeightM - txHeightM, 0);
  const shadowDb = -18 * Math.log10(1 + Math.max(txHeightM - roofHeightM, 0));
  const ka = 54 + 0.8 * belowM * Math.min(distanceKm / 0.5, 1);
  const kd = 18 + (15 * belowM) / roofHeightM;
  const kf = -4 + (setup.isLargeCity ? 1.5 : 0.7) * (frequencyMHz / 925 - 1);
  return (
    shadowDb + ka + kd * Math.log10(distanceKm) + kf * Math.log10(frequencyMHz) - 9 * Math.log10(setup.buildingSpacingM)
  );
}

function walfischLossDb(setup: WalfischSetup, distanceM: number, clear: boolean): number {
  const distanceKm = distanceM / 1000;
  if (clear && setup.usesSight) return 42.6 + 26 * Math.log10(distanceKm) + 20 * Math.log10(setup.frequencyMHz);
  const freeDb = 32.4 + 20 * Math.log10(distanceKm * setup.frequencyMHz);
  return freeDb + Math.max(roofToStreetDb(setup) + multiScreenDb(setup, distanceKm), 0);
}

export const walfischIkegami: CurveModel<WalfischSetup> = {
  kind: 'curve',
  shader: { file: 'terrestrial/walfisch-ikegami.wgsl', name: 'walfisch' },
  setUp: ({ frequencyMHz, txHeightM, rxHeightM }, parameters) => {
    const roofHeightM = +parameters.roofHeightM;
    if (rxHeightM >= roofHeightM) {
      throw new InputError(
        `roofHeightM: Walfisch-Ikegami needs roofs above the receiver, which is at ${rxHeightM} m (got ${roofHeightM})`,
      );
    }
    return {
      frequencyMHz,
      txHeightM,
      rxHeightM,
      roofHeightM,
      streetWidthM: +parameters.streetWidthM,
      buildingSpacingM: +parameters.buildingSpacingM,
      streetAngleDeg: +parameters.streetAngleDeg,
      isLargeCity: +(parameters.environment === 'largeCity'),
      usesSight: +(parameters.sight === 'geometry'),
    };
  },
  lossDb: walfischLossDb,
};
