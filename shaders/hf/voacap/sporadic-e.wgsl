#include "hf/voacap/mode.wgsl"

const MAX_ES_HOPS = 2.0;

fn lowestMHz() -> f32 { return min(obliqueKHz(controllingSide(), 2u, 1.0) / 1000.0, 3.0); }

// VOACAP's REGMOD.
fn obscurationDb(ray: ObliqueRay, foEsMHz: f32, layerMHz: f32) -> f32 {
  let hopMHz = foEsMHz / cosIncidence(ray.cosElevation, SPORADIC_E_KM);
  return -dbFromPower(1.0 - min(supportProbability(mufs[LAYER_ES], max(band.frequencyMHz, lowestMHz()), hopMHz, layerMHz), 0.9));
}

fn reflectionLossDb(hopMHz: f32, layerMHz: f32) -> f32 {
  return 8.9136 * pow(min(supportProbability(mufs[LAYER_ES], band.frequencyMHz, hopMHz, layerMHz), 0.9), -0.7);
}

fn addSporadicEMode(weakest: u32, hops: f32) {
  let halfArc = path.arc / (2.0 * hops);
  let sinHalfArc = preciseSin(halfArc);
  let cosHalfArc = preciseCos(halfArc);
  let elevationDeg = hopElevation(sinHalfArc, cosHalfArc, SPORADIC_E_KM) * DEGREES_PER_RADIAN;
  if (elevationDeg < system.minElevationDeg) { return; }
  let cosElevation = hopCosElevation(sinHalfArc, cosHalfArc, SPORADIC_E_KM);
  let ray = ObliqueRay(LAYER_ES, elevationDeg, cosElevation, SPORADIC_E_KM, SPORADIC_E_KM, 0.0, 0.0, 0.0);
  var mode = startMode(ray, hops, 2.0 * hops * sinHalfArc * (EARTH_RADIUS_KM + SPORADIC_E_KM) / cosElevation);

  let point = points[weakest];
  let cosine = cosIncidence(cosElevation, SPORADIC_E_KM);
  let foEMHz = select(point.layers.foEMHz, profiles[min(weakest, 2u)].foEMHz, weakest < profileCount);
  let ratio = band.frequencyMHz * cosine / foEMHz;
  let bendingDb = select(0.0, pathLoss.eOffsetDb + pathLoss.eSlopeDb * log(ratio), ratio < 1.0);
  let verticalDb = 677.2 * pathLoss.absorptionIndex / (frequencyTerm(band.frequencyMHz, point.gyrofrequencyMHz) + COLLISIONS);
  let absorptionPerHopDb = verticalDb / cosIncidence(cosElevation, ABSORBING_KM) + bendingDb;

  let es = mufs[LAYER_ES];
  let medianDb = reflectionLossDb(point.foEsMHz / cosine, es.mufMHz);
  let badDayDb = reflectionLossDb(point.foEsLowerMHz / cosine, es.fotMHz);
  let goodDayDb = reflectionLossDb(point.foEsUpperMHz / cosine, es.hpfMHz);
  mode.lossDb += hops * (absorptionPerHopDb + bendingDb + medianDb);
  mode.lowerDecileDb = min(pathLoss.lowerDecileDb + hops * (badDayDb - medianDb), MAX_DECILE_DB);
  mode.upperDecileDb = min(pathLoss.upperDecileDb + hops * (medianDb - goodDayDb), MAX_DECILE_DB);
  mode.mufDay = pow(supportProbability(es, band.frequencyMHz, es.mufMHz, es.mufMHz), hops);
  addMode(mode);
}

// VOACAP's ESMOD.
fn addSporadicEModes() {
  var weakest = 0u;
  for (var i = 1u; i < path.pointCount; i++) {
    if (points[i].foEsMHz < points[weakest].foEsMHz) { weakest = i; }
  }
  if (points[weakest].foEsMHz <= 0.0 || band.frequencyMHz <= lowestMHz()) { return; }
  for (var hops = minHops(path.arc, 0.0, SPORADIC_E_KM); hops <= MAX_ES_HOPS; hops += 1.0) {
    addSporadicEMode(weakest, hops);
  }
}
