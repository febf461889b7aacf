// The f32 twin of loss.ts.
#include "terrestrial/itm/diffraction.wgsl"
#include "terrestrial/itm/line-of-sight.wgsl"
#include "terrestrial/itm/scatter.wgsl"
#include "terrestrial/itm/variability.wgsl"

fn solveItmPath(params: ItmParams, geometry: ItmPath, heightOffsetM2: f32) -> ItmPath {
  var path = geometry;
  path.horizonsM = path.tx.horizonM + path.rx.horizonM;
  path.smoothHorizonsM = sqrt(2.0 * path.tx.effectiveHeightM * path.earthRadiusM)
    + sqrt(2.0 * path.rx.effectiveHeightM * path.earthRadiusM);
  path.horizonAnglesRad = max(path.tx.horizonAngleRad + path.rx.horizonAngleRad, -path.horizonsM / path.earthRadiusM);
  path.shadowScaleM = cbrt(path.earthRadiusM * path.earthRadiusM / params.frequencyMHz);
  fitDiffractionLine(params, &path, heightOffsetM2);

  path.mode = select(ITM_DIFFRACTION, ITM_LINE_OF_SIGHT, path.distanceM < path.smoothHorizonsM);
  if (!path.hasDiffraction) {
    path.referenceDb = 0.0;
  } else if (path.mode == ITM_LINE_OF_SIGHT) {
    path.referenceDb = attenuateWithinHorizon(params, path);
  } else {
    path.referenceDb = path.diffractionInterceptDb + path.diffractionDbPerM * path.distanceM;
    applyScatter(params, &path);
  }
  path.referenceDb = max(path.referenceDb, 0.0);
  path.excessDb = ${FREE_SPACE_ROUNDING_DB} + variedAttenuationDb(params, path);
  return path;
}
