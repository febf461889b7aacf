import { freeSpaceLossDb } from '../free-space';
import type { CurveModel } from '../model';
import { solveItmPath } from './loss';
import type { ItmParams } from './params';
import { effectiveEarthRadiusM, estimateHorizon, ItmPath } from './path';
import { checkedItmParams, ITM_SUBSTITUTIONS } from './setup';
import { itmFlags, reportItm } from './warnings';

export interface ItmAreaSetup {
  params: ItmParams;
  irregularityM: number;
  txHeightM: number;
  rxHeightM: number;
  txEffectiveHeightM: number;
  rxEffectiveHeightM: number;
}

/** The constant B of Algorithm eq. 3.2, by how carefully the site was chosen. */
const SITING_GAINS_M: Readonly<Record<string, number>> = { careful: 4, veryCareful: 9 };

/** A chosen site tends to lie on a rise. Algorithm eqs. 3.1 and 3.2. */
function effectiveHeightM(heightM: number, siting: string, irregularityM: number): number {
  if (siting === 'random') return heightM;
  const gainM = 1 + SITING_GAINS_M[siting] * Math.sin(0.1 * Math.PI * Math.min(heightM, 5));
  return heightM + gainM * Math.exp(-Math.min(20, (2 * heightM) / Math.max(1e-3, irregularityM)));
}

const path = new ItmPath();

function itmAreaLossDb(setup: ItmAreaSetup, distanceM: number): number {
  const { params } = setup;
  path.distanceM = distanceM;
  path.irregularityM = setup.irregularityM;
  path.surfaceRefractivity = params.seaLevelRefractivity;
  path.earthRadiusM = effectiveEarthRadiusM(params.seaLevelRefractivity);
  path.tx.heightM = setup.txHeightM;
  path.rx.heightM = setup.rxHeightM;
  path.tx.effectiveHeightM = setup.txEffectiveHeightM;
  path.rx.effectiveHeightM = setup.rxEffectiveHeightM;
  // One path serves every radio here, so an arc cannot be kept.
  path.tx.arcHorizonM = Number.NaN;
  path.rx.arcHorizonM = Number.NaN;
  estimateHorizon(path, path.tx);
  estimateHorizon(path, path.rx);
  solveItmPath(params, path, 0);
  return freeSpaceLossDb(params.frequencyMHz, distanceM) + path.excessDb;
}

/** ITM without a profile: the terrain is one number, Δh. */
export const itmArea: CurveModel<ItmAreaSetup> = {
  kind: 'curve',
  shader: { file: 'terrestrial/itm/area.wgsl', name: 'itmArea', substitutions: ITM_SUBSTITUTIONS },
  setUp: (link, parameters) => ({
    params: checkedItmParams(link, parameters),
    irregularityM: +parameters.deltaHM,
    txHeightM: link.txHeightM,
    rxHeightM: link.rxHeightM,
    txEffectiveHeightM: effectiveHeightM(link.txHeightM, `${parameters.txSiting}`, +parameters.deltaHM),
    rxEffectiveHeightM: effectiveHeightM(link.rxHeightM, `${parameters.rxSiting}`, +parameters.deltaHM),
  }),
  lossDb: itmAreaLossDb,
  report: (setup, distanceM) => {
    itmAreaLossDb(setup, distanceM);
    return reportItm(itmFlags(setup.params, path));
  },
};
