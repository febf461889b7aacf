#include "hf/voacap/heights.wgsl"
#include "hf/voacap/path.wgsl"
#include "hf/voacap/probability.wgsl"

// Fraction of foE, true height and virtual height.
const E_MUF_ECHO = ${E_MUF_ECHO};

struct LayerMuf {
  mufMHz: f32,
  fotMHz: f32,
  hpfMHz: f32,
  lowerSigmaMHz: f32,
  upperSigmaMHz: f32,
  hops: f32,
  elevationDeg: f32,
  virtualHeightKm: f32,
  trueHeightKm: f32,
  verticalMHz: f32,
}

var<private> mufs: array<LayerMuf, 4>;
var<private> mufLayer: u32;

// VOACAP's PRBMUF.
fn supportProbability(muf: LayerMuf, frequencyMHz: f32, hopMHz: f32, layerMHz: f32) -> f32 {
  let excessMHz = frequencyMHz - hopMHz;
  let sigmaMHz = hopMHz * select(muf.lowerSigmaMHz, muf.upperSigmaMHz, excessMHz > 0.0) / layerMHz;
  return exceedance(excessMHz / max(sigmaMHz, 0.001));
}

fn withSpread(given: LayerMuf, lowerSigmaMHz: f32, upperSigmaMHz: f32) -> LayerMuf {
  var muf = given;
  muf.lowerSigmaMHz = lowerSigmaMHz;
  muf.upperSigmaMHz = upperSigmaMHz;
  muf.fotMHz = muf.mufMHz - DECILE * lowerSigmaMHz;
  muf.hpfMHz = muf.mufMHz + DECILE * upperSigmaMHz;
  return muf;
}

// VOACAP's CURMUF.
fn fitRay(verticalMHz: f32, trueKm: f32, flatKm: f32, criticalMHz: f32) -> LayerMuf {
  var muf = LayerMuf(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, flatKm, trueKm, verticalMHz);
  muf.hops = minHops(path.arc, system.minElevationDeg * RADIANS_PER_DEGREE, flatKm);
  let halfArc = path.arc / (2.0 * muf.hops);
  let sine = preciseSin(halfArc);
  let cosine = preciseCos(halfArc);
  muf.mufMHz = verticalMHz / cosIncidence(hopCosElevation(sine, cosine, flatKm), trueKm);
  for (var attempt = 0; attempt < 5 && criticalMHz > 0.0; attempt++) {
    let lastMHz = muf.mufMHz;
    let fraction = (lastMHz * lastMHz - verticalMHz * verticalMHz) / (criticalMHz * criticalMHz);
    muf.virtualHeightKm = flatKm + curvatureCorrectionKm(fraction, trueKm, flatKm);
    muf.mufMHz = verticalMHz / cosIncidence(hopCosElevation(sine, cosine, muf.virtualHeightKm), trueKm);
    if (abs(muf.mufMHz - lastMHz) <= 0.1) { break; }
  }
  muf.elevationDeg = hopElevation(sine, cosine, muf.virtualHeightKm) * DEGREES_PER_RADIAN;
  let sigmaMHz = max(0.1 * muf.mufMHz, 0.01);
  return withSpread(muf, sigmaMHz, sigmaMHz);
}

fn tangentRatio(semiThicknessKm: f32, peakKm: f32) -> f32 { return 1.0 / sqrt(1.0 + 0.5 * semiThicknessKm / peakKm); }

// VOACAP's F2DIS.
fn spreadF2(muf: LayerMuf, latDeg: f32, localTimeH: f32) -> LayerMuf {
  let period = u32(localTimeH / 4.0 + 0.55) % 6u;
  let activity = u32(ionosphere.ssn > 50.0) + u32(ionosphere.ssn > 100.0) + select(3u, 0u, latDeg > 0.0);
  let upper = ${mufDeciles}u + (period * 6u + activity) * 16u + u32(clamp(8.5 - abs(latDeg) / 10.0, 0.0, 7.0));
  let lowerMHz = muf.mufMHz * abs(1.0 - monthTable(upper + 8u)) / DECILE;
  let upperMHz = muf.mufMHz * abs(1.0 - monthTable(upper)) / DECILE;
  return withSpread(muf, max(lowerMHz, 0.01), max(upperMHz, 0.01));
}

// VOACAP's CURMUF.
fn findSporadicEMuf(foEMHz: f32) -> LayerMuf {
  var weakest = 0u;
  var foEsMHz = 0.0;
  for (var i = 0u; i < path.pointCount; i++) {
    if (points[i].foEsMHz > 0.0 && (foEsMHz == 0.0 || points[i].foEsMHz < foEsMHz)) {
      weakest = i;
      foEsMHz = points[i].foEsMHz;
    }
  }
  if (foEsMHz == 0.0) { return LayerMuf(); }
  let muf = fitRay(foEsMHz, SPORADIC_E_KM, SPORADIC_E_KM, 0.0);
  let upperMHz = (points[weakest].foEsUpperMHz - foEsMHz) / DECILE;
  let mappedMHz = (foEsMHz - points[weakest].foEsLowerMHz) / DECILE;
  let hidden = saturate((foEMHz - points[weakest].foEsLowerMHz + 0.1) / 0.2);
  let lowerMHz = min(mix(mappedMHz, upperMHz, hidden), (foEsMHz - 0.1) / 3.1);
  points[weakest].foEsLowerMHz = foEsMHz - DECILE * lowerMHz;
  let secant = muf.mufMHz / foEsMHz;
  return withSpread(muf, lowerMHz * secant, upperMHz * secant);
}

// `profile` holds these layers. VOACAP's CURMUF.
fn findMufs(layers: LayerParameters) {
  mufs[LAYER_E] = fitRay(E_MUF_ECHO[0] * layers.foEMHz, E_MUF_ECHO[1], E_MUF_ECHO[2], 0.0);
  mufs[LAYER_F1] = mufs[LAYER_E];
  for (var layer = select(LAYER_F2, LAYER_F1, layers.foF1MHz > 0.0); layer <= LAYER_F2; layer++) {
    var criticalMHz = layers.f2CriticalMHz;
    var fraction = tangentRatio(layers.ymF2Km, layers.hmF2Km);
    if (path.distanceKm < 2000.0) { fraction += (1.0 - fraction) * exp(-9.5 * path.distanceKm / 2000.0); }
    if (layer == LAYER_F1) {
      criticalMHz = layers.foF1MHz;
      fraction = tangentRatio(layers.ymF1Km, layers.hmF1Km);
    }
    let trueKm = trueHeightKm(fraction * criticalMHz);
    mufs[layer] = fitRay(fraction * criticalMHz, trueKm, virtualHeightKm(fraction * criticalMHz, trueKm), criticalMHz);
  }
  let point = points[controlling + system.corrected];
  var place = vec2f(point.latDeg, point.localTimeH);
  if (system.corrected == 1u && path.pointCount == 1u) { place = stalePoint; }
  mufs[LAYER_F2] = spreadF2(mufs[LAYER_F2], place.x, place.y);
  mufs[LAYER_ES] = findSporadicEMuf(layers.foEMHz);
  mufLayer = select(LAYER_E, LAYER_F1, mufs[LAYER_F1].mufMHz > mufs[LAYER_E].mufMHz);
  if (mufs[LAYER_F2].mufMHz > mufs[mufLayer].mufMHz) { mufLayer = LAYER_F2; }
}
