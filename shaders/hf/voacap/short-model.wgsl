#include "hf/voacap/hop-rays.wgsl"
#include "hf/voacap/sporadic-e.wgsl"

fn overMufLossDb(muf: LayerMuf, cosine: f32, layerMHz: f32) -> f32 {
  let hopMHz = muf.verticalMHz * layerMHz / (muf.mufMHz * cosine);
  return -dbFromPower(supportProbability(muf, band.frequencyMHz, hopMHz, layerMHz)) / cosine;
}

// VOACAP's REGMOD.
fn addRayMode(ray: ObliqueRay) {
  let hops = hop.hops;
  let cosAtMirror = preciseSin(min(ray.elevationDeg, 89.99) * RADIANS_PER_DEGREE + hop.halfArc);
  var mode = startMode(ray, hops, 2.0 * hops * (ray.virtualHeightKm + EARTH_RADIUS_KM * (1.0 - hop.cosHalfArc)) / cosAtMirror);

  let muf = mufs[ray.layer];
  let mufCosine = cosIncidence(hopCosElevation(hop.sinHalfArc, hop.cosHalfArc, muf.virtualHeightKm), muf.trueHeightKm);
  mode.mufDay = supportProbability(muf, band.frequencyMHz, muf.verticalMHz / mufCosine, muf.mufMHz);
  let lowMufDayLossDb = max(-8.0 * (log10(mode.mufDay) + 4.0), 0.0);
  let cosine = cosIncidence(ray.cosElevation, ray.trueHeightKm);
  let medianDb = hops * overMufLossDb(muf, cosine, muf.mufMHz);
  var badDayDb = hops * overMufLossDb(muf, cosine, muf.fotMHz) - medianDb;
  var goodDayDb = medianDb - hops * overMufLossDb(muf, cosine, muf.hpfMHz);
  mode.lossDb += hops * (absorptionDb(ray) + deviativeLossDb(ray, cosAtMirror)) + medianDb + lowMufDayLossDb;

  if (points[controlling].foEsMHz > 0.0 && ray.verticalMHz > absorption.foEMHz) {
    let es = mufs[LAYER_ES];
    let passes = min(hops, 2.0);
    let obscuredDb = passes * obscurationDb(ray, points[controlling].foEsMHz, es.mufMHz);
    mode.lossDb += obscuredDb;
    badDayDb += passes * obscurationDb(ray, points[controlling].foEsLowerMHz, es.hpfMHz) - obscuredDb;
    goodDayDb += obscuredDb - passes * obscurationDb(ray, points[controlling].foEsLowerMHz, es.fotMHz);
  }
  mode.lowerDecileDb = min(pathLoss.lowerDecileDb + badDayDb, MAX_DECILE_DB);
  mode.upperDecileDb = min(pathLoss.upperDecileDb + goodDayDb, MAX_DECILE_DB);
  addMode(mode);
}

// The reflectrix is that of the controlling side. VOACAP's LUFFY.
fn findShortModes() {
  setAbsorptionTerms(pathLoss.absorptionIndex, points[2u * controlling].gyrofrequencyMHz, profiles[controlling].foEMHz);
  let fewest = min(mufs[LAYER_E].hops, min(mufs[LAYER_F1].hops, mufs[LAYER_F2].hops));
  var last = fewest;
  if (longestKm > 0.0) {
    let first = max(floor(path.distanceKm / longestKm) + 1.0, fewest);
    last = clamp(floor(path.distanceKm / skipKm), first, first + 2.0);
  }
  for (var fewer = min(last - fewest, 2.0); fewer >= 0.0; fewer -= 1.0) {
    findHopRays(last - fewer);
    for (var i = 0u; i < hop.count; i++) { addRayMode(hopRays[i]); }
  }
  addSporadicEModes();
}
