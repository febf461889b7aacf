import { fastNegativeExp } from '../../../core/fast-math';
import { ACCIDENTAL, type ItmParams, MOBILE, SINGLE_MESSAGE, type VariabilityCurve } from './params';
import { type ItmPath, irregularityFactor } from './path';

function curveDb(curve: VariabilityCurve, effectiveM: number): number {
  const offset = (effectiveM - curve.bump[1]) / curve.bump[2];
  const square = effectiveM * effectiveM;
  return ((curve.baseDb + curve.bump[0] / (1 + offset * offset)) * square) / (square + curve.riseM * curve.riseM);
}

/** How far the chosen quantile lies above the median signal. Algorithm eqs. 5.6 to 5.11. */
function quantileGainDb(params: ItmParams, path: ItmPath, effectiveM: number): number {
  const { timeDeviate, situationDeviate, service } = params;
  const timeDb = curveDb(params.timeSpread, effectiveM);
  const roughness = params.wavenumber * path.irregularityM * irregularityFactor(path.distanceM);
  const locationDb = (params.locationWeight * 10 * roughness) / (roughness + 13);
  const situationDb = params.situationWeight * (5 + 3 * fastNegativeExp(effectiveM / 100e3));
  const timeGainDb = timeDb * timeDeviate;
  const locationGainDb = locationDb * params.locationDeviate;
  const situationSquare = situationDeviate * situationDeviate;
  const variance =
    situationDb * situationDb +
    (timeGainDb * timeGainDb) / (7.8 + situationSquare) +
    (locationGainDb * locationGainDb) / (24 + situationSquare);
  const pooled = timeDb * timeDb + locationDb * locationDb;
  if (service === SINGLE_MESSAGE) return Math.sqrt(pooled + variance) * situationDeviate;
  if (service === ACCIDENTAL) return timeGainDb + Math.sqrt(locationDb * locationDb + variance) * situationDeviate;
  const reliabilityDb = service === MOBILE ? Math.sqrt(pooled) * timeDeviate : timeGainDb + locationGainDb;
  return reliabilityDb + Math.sqrt(variance) * situationDeviate;
}

/** The attenuation relative to free space at the chosen percentages. Algorithm §5. */
export function variedAttenuationDb(params: ItmParams, path: ItmPath): number {
  const { distanceM } = path;
  // The horizons on an earth of 9000 km.
  const kneeM = path.smoothHorizonsM * Math.sqrt(9000e3 / path.earthRadiusM) + params.kneeM;
  const effectiveM = distanceM < kneeM ? (130e3 * distanceM) / kneeM : 130e3 + distanceM - kneeM;
  let attenuationDb = path.referenceDb - curveDb(params.median, effectiveM);
  if (params.timeDeviate !== 0 || params.locationDeviate !== 0 || params.situationDeviate !== 0) {
    attenuationDb -= quantileGainDb(params, path, effectiveM);
  }
  return attenuationDb < 0 ? (attenuationDb * (29 - attenuationDb)) / (29 - 10 * attenuationDb) : attenuationDb;
}
