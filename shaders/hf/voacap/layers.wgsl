#include "hf/voacap/system.wgsl"

const E_PEAK_KM = ${E_PEAK_KM}.0;
const E_SEMI_THICKNESS_KM = ${E_SEMI_THICKNESS_KM}.0;
const SPORADIC_E_KM = ${SPORADIC_E_KM}.0;
const MIN_STEP_MHZ = 0.2;
const TWILIGHT_DEG = 2.0;
const PEAK_RATIO = 0.834;

struct LayerParameters { foEMHz: f32, foF1MHz: f32, hmF1Km: f32, ymF1Km: f32, f2CriticalMHz: f32, hmF2Km: f32, ymF2Km: f32 }

struct ControlPoint {
  layers: LayerParameters,
  latDeg: f32,
  geomagneticLatDeg: f32,
  localTimeH: f32,
  gyrofrequencyMHz: f32,
  dipDeg: f32,
  zenithDeg: f32,
  zenithMaxF1Deg: f32,
  m3000F2: f32,
  hmOverYmF2: f32,
  foEsLowerMHz: f32,
  foEsMHz: f32,
  foEsUpperMHz: f32,
  isLand: bool,
}

fn f1PeakKm(zenithDeg: f32) -> f32 { return 165.0 + 0.6428 * zenithDeg; }

fn retardation(ratio: f32) -> f32 {
  let x = max(ratio, 1.1);
  return x * log((x + 1.0) / (x - 1.0)) - 2.0;
}

fn fadeF1(layers: ptr<function, LayerParameters>, point: ControlPoint, lonePeakKm: f32, f1Retardation: f32) -> f32 {
  let startDeg = point.zenithMaxF1Deg - TWILIGHT_DEG;
  let faded = (point.zenithDeg - startDeg) / TWILIGHT_DEG;
  let startYmKm = f1PeakKm(startDeg) / 4.0;
  let f2YmKm = lonePeakKm / point.hmOverYmF2;
  let gapKm = lonePeakKm - f2YmKm - (f1PeakKm(startDeg) - startYmKm);
  if (gapKm > 0.0) {
    let nearness = ((*layers).foF1MHz / (*layers).f2CriticalMHz - PEAK_RATIO) / (1.0 - PEAK_RATIO);
    if (nearness > 0.0) { (*layers).ymF1Km = startYmKm + (f2YmKm - startYmKm) * nearness * faded; }
    (*layers).hmF1Km = lonePeakKm - f2YmKm - gapKm * (1.0 - faded) + (*layers).ymF1Km;
  }
  return 0.5 * startYmKm * f1Retardation * (1.0 - faded);
}

// VOACAP's EF1VAR and F2VAR.
fn shapeLayers(point: ControlPoint) -> LayerParameters {
  var layers = point.layers;
  let soundingMHz = PEAK_RATIO * layers.f2CriticalMHz;
  layers.foF1MHz = max(min(layers.foF1MHz, layers.f2CriticalMHz - MIN_STEP_MHZ), 0.0);
  layers.hmF1Km = select(0.0, f1PeakKm(point.zenithDeg), layers.foF1MHz > 0.0);
  layers.ymF1Km = layers.hmF1Km / 4.0;
  var peakKm = 1490.0 / point.m3000F2 - 176.0 - E_SEMI_THICKNESS_KM * retardation(soundingMHz / layers.foEMHz);
  if (layers.foF1MHz > 0.0) {
    let f1Retardation = retardation(soundingMHz / layers.foF1MHz);
    var retardationKm = 0.5 * layers.ymF1Km * f1Retardation;
    if (point.zenithDeg > point.zenithMaxF1Deg - TWILIGHT_DEG) { retardationKm = fadeF1(&layers, point, peakKm, f1Retardation); }
    peakKm -= retardationKm;
  }
  layers.hmF2Km = peakKm;
  layers.ymF2Km = peakKm / point.hmOverYmF2;
  return layers;
}

// VOACAP's IONSET.
fn combineLayers(lower: LayerParameters, upper: LayerParameters) -> LayerParameters {
  let ymF2Km = min(upper.ymF2Km, upper.hmF2Km - E_PEAK_KM - 2.0);
  var layers = LayerParameters(lower.foEMHz, 0.0, 0.0, 0.0, upper.f2CriticalMHz, upper.hmF2Km, ymF2Km);
  if (lower.foF1MHz - lower.foEMHz > MIN_STEP_MHZ && upper.f2CriticalMHz - lower.foF1MHz > MIN_STEP_MHZ) {
    layers.foF1MHz = lower.foF1MHz;
    layers.hmF1Km = min(lower.hmF1Km, upper.hmF2Km);
    layers.ymF1Km = lower.ymF1Km;
  }
  return layers;
}
