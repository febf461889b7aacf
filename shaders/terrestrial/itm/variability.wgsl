// The f32 twin of variability.ts.
#include "terrestrial/itm/path.wgsl"
#include "terrestrial/itm/params.wgsl"

fn curveDb(curve: VariabilityCurve, effectiveM: f32) -> f32 {
  let offset = (effectiveM - curve.bump[1]) / curve.bump[2];
  let square = effectiveM * effectiveM;
  return (curve.baseDb + curve.bump[0] / (1.0 + offset * offset)) * square / (square + curve.riseM * curve.riseM);
}

// Algorithm eqs. 5.6 to 5.11.
fn quantileGainDb(params: ItmParams, path: ItmPath, effectiveM: f32) -> f32 {
  let timeDb = curveDb(params.timeSpread, effectiveM);
  let roughness = params.wavenumber * path.irregularityM * irregularityFactor(path.distanceM);
  let locationDb = params.locationWeight * 10.0 * roughness / (roughness + 13.0);
  let situationDb = params.situationWeight * (5.0 + 3.0 * exp(-effectiveM / 100e3));
  let timeGainDb = timeDb * params.timeDeviate;
  let locationGainDb = locationDb * params.locationDeviate;
  let situationSquare = params.situationDeviate * params.situationDeviate;
  let variance = situationDb * situationDb + timeGainDb * timeGainDb / (7.8 + situationSquare)
    + locationGainDb * locationGainDb / (24.0 + situationSquare);
  let pooled = timeDb * timeDb + locationDb * locationDb;
  if (params.service == SINGLE_MESSAGE) { return sqrt(pooled + variance) * params.situationDeviate; }
  if (params.service == ACCIDENTAL) { return timeGainDb + sqrt(locationDb * locationDb + variance) * params.situationDeviate; }
  let reliabilityDb = select(timeGainDb + locationGainDb, sqrt(pooled) * params.timeDeviate, params.service == MOBILE);
  return reliabilityDb + sqrt(variance) * params.situationDeviate;
}

// Algorithm §5.
fn variedAttenuationDb(params: ItmParams, path: ItmPath) -> f32 {
  let kneeM = path.smoothHorizonsM * sqrt(9000e3 / path.earthRadiusM) + params.kneeM;
  let effectiveM = select(130e3 + path.distanceM - kneeM, 130e3 * path.distanceM / kneeM, path.distanceM < kneeM);
  let attenuationDb = path.referenceDb - curveDb(params.median, effectiveM) - quantileGainDb(params, path, effectiveM);
  if (attenuationDb >= 0.0) { return attenuationDb; }
  return attenuationDb * (29.0 - attenuationDb) / (29.0 - 10.0 * attenuationDb);
}
