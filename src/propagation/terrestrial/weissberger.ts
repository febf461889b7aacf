import type { CurveModel } from './model';

/** Weissberger (1982), modified exponential decay, through `depthM` of dense, dry trees in leaf. */
function foliageLossDb(frequencyMHz: number, depthM: number): number {
  return (frequencyMHz / 1000) ** 0.284 * (depthM <= 14 ? 0.45 * depthM : 1.33 * depthM ** 0.588);
}

/** Trees round the receiver. A path shorter than their depth is all trees. */
export const weissberger: CurveModel<{ frequencyMHz: number; depthM: number }> = {
  kind: 'curve',
  shader: { file: 'terrestrial/weissberger.wgsl', name: 'weissberger' },
  setUp: ({ frequencyMHz }, { depthM }) => ({ frequencyMHz, depthM: +depthM }),
  lossDb: ({ frequencyMHz, depthM }, distanceM) => foliageLossDb(frequencyMHz, Math.min(depthM, distanceM)),
};
