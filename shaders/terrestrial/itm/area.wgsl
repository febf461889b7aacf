// The f32 twin of area.ts.
#include "terrestrial/free-space.wgsl"
#include "terrestrial/itm/loss.wgsl"

struct ItmAreaSetup {
  params: ItmParams,
  irregularityM: f32,
  txHeightM: f32,
  rxHeightM: f32,
  txEffectiveHeightM: f32,
  rxEffectiveHeightM: f32,
}

fn itmAreaLossDb(setup: ItmAreaSetup, distanceM: f32, clear: bool) -> f32 {
  var path: ItmPath;
  path.distanceM = distanceM;
  path.irregularityM = setup.irregularityM;
  path.surfaceRefractivity = setup.params.seaLevelRefractivity;
  path.earthRadiusM = effectiveEarthRadiusM(setup.params.seaLevelRefractivity);
  path.tx.heightM = setup.txHeightM;
  path.rx.heightM = setup.rxHeightM;
  path.tx.effectiveHeightM = setup.txEffectiveHeightM;
  path.rx.effectiveHeightM = setup.rxEffectiveHeightM;
  path.tx = estimateHorizon(path, path.tx);
  path.rx = estimateHorizon(path, path.rx);
  return freeSpaceLossDb(setup.params.frequencyMHz, distanceM) + solveItmPath(setup.params, path, 0.0).excessDb;
}
