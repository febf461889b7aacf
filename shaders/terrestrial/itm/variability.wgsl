// The f32 twin of variability.ts.
#include "terrestrial/itm/path.wgsl"
#include "terrestrial/itm/radio.wgsl"

fn curveDb(curve: Curve, effectiveM: f32) -> f32 {
  let offset = (effectiveM - curve.bump[1]) / curve.bump[2];
  let square = effectiveM * effectiveM;
  return (curve.baseDb + curve.bump[0] / (1.0 + offset * offset)) * square / (square + curve.riseM * curve.riseM);
}

// Algorithm eqs. 5.6 to 5.11.
fn quantileGainDb(radio: ItmRadio, path: ItmPath, effectiveM: f32) -> f32 {
  let timeDb = curveDb(radio.timeSpread, effectiveM);
  let roughness = radio.wavenumber * path.irregularityM * irregularityShare(path.distanceM);
  let locationDb = radio.locationWeight * 10.0 * roughness / (roughness + 13.0);
  let situationDb = radio.situationWeight * (5.0 + 3.0 * exp(-effectiveM / 100e3));
  let timeGainDb = timeDb * radio.timeDeviate;
  let locationGainDb = locationDb * radio.locationDeviate;
  let situationSquare = radio.situationDeviate * radio.situationDeviate;
  let variance = situationDb * situationDb + timeGainDb * timeGainDb / (7.8 + situationSquare)
    + locationGainDb * locationGainDb / (24.0 + situationSquare);
  let pooled = timeDb * timeDb + locationDb * locationDb;
  if (radio.service == SINGLE_MESSAGE) { return sqrt(pooled + variance) * radio.situationDeviate; }
  if (radio.service == ACCIDENTAL) { return timeGainDb + sqrt(locationDb * locationDb + variance) * radio.situationDeviate; }
  let reliabilityDb = select(timeGainDb + locationGainDb, sqrt(pooled) * radio.timeDeviate, radio.service == MOBILE);
  return reliabilityDb + sqrt(variance) * radio.situationDeviate;
}

// Algorithm §5.
fn variedAttenuationDb(radio: ItmRadio, path: ItmPath) -> f32 {
  let kneeM = path.smoothHorizonsM * sqrt(9000e3 / path.earthRadiusM) + radio.kneeM;
  let effectiveM = select(130e3 + path.distanceM - kneeM, 130e3 * path.distanceM / kneeM, path.distanceM < kneeM);
  let attenuationDb = path.referenceDb - curveDb(radio.median, effectiveM) - quantileGainDb(radio, path, effectiveM);
  if (attenuationDb >= 0.0) { return attenuationDb; }
  return attenuationDb * (29.0 - attenuationDb) / (29.0 - 10.0 * attenuationDb);
}
