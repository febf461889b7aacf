#include "hf/voacap/absorption.wgsl"
#include "hf/voacap/hop-rays.wgsl"

const END_KM = 4000.0;
const BEST_ELEVATION_DEG = ${BEST_ELEVATION_DEG}.0;
const MIN_HOPS = 0.9;
const REJECTED_GAIN_DBI = -10.0;
const REJECTED_LOSS_DB = 2000.0;

struct PathEnd { ray: ObliqueRay, gainDbi: f32, hopLossDb: f32 }

// VOACAP's SETTXR and GMLOSS.
fn evaluateRay(side: u32, ray: ObliqueRay) -> PathEnd {
  if (ray.elevationDeg < system.minElevationDeg) { return PathEnd(ray, REJECTED_GAIN_DBI, REJECTED_LOSS_DB); }
  var gains = band.txAntenna;
  if (side == 1u) { gains = band.rxAntenna; }
  let gainDbi = antennaGainDbi(gains, select(path.txBearingDeg, path.rxBearingDeg, side == 1u), ray.elevationDeg);
  let muf = mufs[mufLayer];
  let overMufDb = -dbFromPower(supportProbability(muf, band.frequencyMHz, muf.mufMHz, muf.mufMHz));
  let hopLossDb = absorptionDb(ray) + deviativeLossDb(ray, cosIncidence(ray.cosElevation, ray.virtualHeightKm))
    + overMufDb / cosIncidence(ray.cosElevation, ray.trueHeightKm);
  return PathEnd(ray, gainDbi, hopLossDb);
}

fn isUsable(ray: ObliqueRay) -> bool { return ray.elevationDeg >= system.minElevationDeg && END_KM / ray.groundKm >= MIN_HOPS; }
fn hopCountError(hops: f32) -> f32 { return min(fract(hops), 1.0 - fract(hops)); }

// VOACAP's SELTXR.
fn chooseRay(side: u32, first: u32, firstHops: f32) -> PathEnd {
  var best = evaluateRay(side, rays[min(first, rayCount - 1u)]);
  var bestDb = best.gainDbi - firstHops * best.hopLossDb;
  var bestHopError = hopCountError(firstHops);
  for (var i = first; i < rayCount; i++) {
    let ray = rays[i];
    let hops = END_KM / ray.groundKm;
    if (select(hops < MIN_HOPS, !isUsable(ray), system.corrected == 1u)) { continue; }
    let end = evaluateRay(side, ray);
    let scoreDb = end.gainDbi - hops * end.hopLossDb;
    var isBetter = abs(ray.elevationDeg - BEST_ELEVATION_DEG) < abs(best.ray.elevationDeg - BEST_ELEVATION_DEG);
    if (abs(hopCountError(hops) - bestHopError) > 0.1) { isBetter = hopCountError(hops) < bestHopError; }
    if (abs(scoreDb - bestDb) > 3.0) { isBetter = scoreDb > bestDb; }
    if (!isBetter) { continue; }
    best = end;
    bestDb = scoreDb;
    bestHopError = hopCountError(hops);
  }
  return best;
}

// The reflectrix is that of this side. VOACAP's SETTXR and SELTXR.
fn findPathEnd(side: u32) -> PathEnd {
  let foEMHz = endLayers(side).foEMHz;
  setAbsorptionTerms(absorptionIndex(foEMHz), pointOfProfile(2u * side).gyrofrequencyMHz, foEMHz);
  var first = 0u;
  while (first < rayCount && !isUsable(rays[first])) { first++; }
  if (first == rayCount) {
    rays[0] = mufRay(mufLayer);
    rayCount = max(rayCount, 1u);
    first = 0u;
  }
  let firstHops = END_KM / rays[first * system.corrected].groundKm;
  if (system.corrected == 0u) {
    first = u32(firstHops < MIN_HOPS);
    while (first > 0u && first < rayCount && rays[first].elevationDeg < system.minElevationDeg) { first++; }
  }
  return chooseRay(side, first, firstHops);
}
