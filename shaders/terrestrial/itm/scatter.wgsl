// The f32 twin of scatter.ts.
#include "core/math.wgsl"
#include "terrestrial/itm/path.wgsl"
#include "terrestrial/itm/params.wgsl"

// Algorithm eq. 6.13.
const GAIN_QUARTIC = ${GAIN_QUARTIC};
const GAIN_QUADRATIC = ${GAIN_QUADRATIC};

const NEAR_PROBE_M = 200e3;
const FAR_PROBE_M = 400e3;
const NO_SCATTER = -1e9;

fn gainCurveDb(curve: u32, r: f32) -> f32 {
  let inverseSquare = 1.0 / (r * r);
  return dbFromPower(1.0 + inverseSquare * (GAIN_QUADRATIC[curve] + inverseSquare * GAIN_QUARTIC[curve]));
}

fn terminalGainDb(r: f32, efficiency: f32) -> f32 {
  let position = clamp(efficiency, 1.0, 5.0) - 1.0;
  let curve = min(u32(position), 3u);
  return mix(gainCurveDb(curve, r), gainCurveDb(curve + 1u, r), position - f32(curve));
}

// TN 101 eqs. 9.3 to 9.5.
fn frequencyGainDb(params: ItmParams, path: ItmPath, distanceM: f32) -> f32 {
  let angleRad = path.tx.horizonAngleRad + path.rx.horizonAngleRad + distanceM / path.earthRadiusM;
  let txR = 2.0 * params.wavenumber * angleRad * path.tx.effectiveHeightM;
  let rxR = 2.0 * params.wavenumber * angleRad * path.rx.effectiveHeightM;
  if (txR < 0.2 && rxR < 0.2) { return NO_SCATTER; }

  let offsetM = abs(path.tx.horizonM - path.rx.horizonM);
  let asymmetry = (distanceM - offsetM) / (distanceM + offsetM);
  let heightRatio = select(rxR / txR, txR / rxR, path.tx.horizonM < path.rx.horizonM);
  let crossoverM = (distanceM - offsetM) * (distanceM + offsetM) * angleRad * 0.25 / distanceM;
  let level = min(1.7, crossoverM / 8000.0);
  let cube = level * level * level;
  let refraction = 0.031 + path.surfaceRefractivity * (path.surfaceRefractivity * 5.67e-6 - 2.32e-3);
  let efficiency = crossoverM / 1755.6 * (1.0 + refraction * exp(-cube * cube));

  let meanDb = (terminalGainDb(txR, efficiency) + terminalGainDb(rxR, efficiency)) / 2.0;
  let skewDb = 6.0 * (0.6 - log10(max(efficiency, 1.0))) * log10(max(asymmetry, 0.1))
    * log10(clamp(heightRatio / asymmetry, 0.1, 10.0));
  let gainDb = max(meanDb + min(meanDb, skewDb), 0.0);
  if (efficiency >= 1.0) { return gainDb; }
  let product = (1.0 + sqrt(2.0) / txR) * (1.0 + sqrt(2.0) / rxR);
  let uniformDb = dbFromPower(product * product * (txR + rxR) / (txR + rxR + sqrt(8.0)));
  return mix(uniformDb, gainDb, efficiency);
}

// Algorithm eqs. 4.63, 6.8 and 6.9.
fn scatterDb(params: ItmParams, path: ItmPath, distanceM: f32) -> f32 {
  let angleRad = distanceM / path.earthRadiusM + path.horizonAnglesRad;
  let productM = angleRad * distanceM;
  let logProduct = log10(productM);
  var attenuationDb = 71.8 + 0.157e-3 * productM + 5.0 * logProduct;
  if (productM <= 10e3) {
    attenuationDb = 133.4 + 0.332e-3 * productM - 10.0 * logProduct;
  } else if (productM <= 70e3) {
    attenuationDb = 104.6 + 0.212e-3 * productM - 2.5 * logProduct;
  }
  let refractionDb = 0.1 * (path.surfaceRefractivity - 301.0) * exp(-productM / 40e3);
  return attenuationDb + dbFromPower(params.frequencyMHz * angleRad * angleRad * angleRad * angleRad) - refractionDb;
}

fn applyScatter(params: ItmParams, result: ptr<function, ItmPath>) {
  let path = *result;
  let earliestM = max(path.smoothHorizonsM, path.horizonsM + 1.088 * path.shadowScaleM * params.logFrequency);
  if (path.distanceM <= earliestM) { return; }

  let nearM = path.horizonsM + NEAR_PROBE_M;
  let farM = path.horizonsM + FAR_PROBE_M;
  let farGainDb = frequencyGainDb(params, path, farM);
  var nearGainDb = farGainDb;
  if (farGainDb <= 15.0) { nearGainDb = frequencyGainDb(params, path, nearM); }
  if (nearGainDb == NO_SCATTER) { return; }
  if (nearGainDb > 15.0) { nearGainDb = farGainDb; }

  let nearDb = scatterDb(params, path, nearM) + nearGainDb;
  let dbPerM = (scatterDb(params, path, farM) + farGainDb - nearDb) / (FAR_PROBE_M - NEAR_PROBE_M);
  let crossingM = max(earliestM, (nearDb - path.diffractionInterceptDb - dbPerM * nearM) / (path.diffractionDbPerM - dbPerM));
  if (path.distanceM <= crossingM) { return; }
  (*result).referenceDb = path.diffractionInterceptDb + path.diffractionDbPerM * crossingM + dbPerM * (path.distanceM - crossingM);
  (*result).mode = ITM_TROPOSCATTER;
}
