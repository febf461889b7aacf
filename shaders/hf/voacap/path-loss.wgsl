#include "hf/voacap/ionogram.wgsl"

const ZONES = 9u;
const LOSS_TABLE = 16u * ZONES;
const ERROR_TABLE = 4u * ZONES;

struct PathLossTerms {
  absorptionIndex: f32,
  eOffsetDb: f32,
  eSlopeDb: f32,
  minERatio: f32,
  excessDb: f32,
  lowerDecileDb: f32,
  upperDecileDb: f32,
  errorDb: f32,
  lowerErrorDb: f32,
  upperErrorDb: f32,
  landFraction: f32,
}

var<private> pathLoss: PathLossTerms;

// VOACAP's TIMVAR and SIGDIS.
fn absorptionIndex(foEMHz: f32) -> f32 {
  let index = exp(0.8445 * foEMHz - 2.937) - 0.04;
  return select(index, max(index, 0.1), system.floorsAbsorption == 1u);
}

// VOACAP's SYSSY.
fn averageTables() -> f32 {
  let weight = 1.0 / f32(profileCount);
  var latDeg = 0.0;
  for (var i = 0u; i < profileCount; i++) {
    let point = pointOfProfile(i);
    let south = u32(point.geomagneticLatDeg < 0.0);
    let zone = u32(clamp((abs(point.geomagneticLatDeg) - 37.5) / 5.0, 0.0, f32(ZONES - 1u)));
    let hour = u32(point.localTimeH + 0.5);
    let period = (hour + 23u) / 3u % 8u + 8u * south;
    let entry = ${excessLoss}u + select(0u, 3u, path.distanceKm > 2500.0) * LOSS_TABLE + period * ZONES + zone;
    let error = ${predictionErrors}u + 3u * south * ERROR_TABLE + (hour + 22u) / 6u % 4u * ZONES + zone;
    pathLoss.upperDecileDb += weight * monthTable(entry);
    pathLoss.excessDb += weight * monthTable(entry + LOSS_TABLE);
    pathLoss.lowerDecileDb += weight * monthTable(entry + 2u * LOSS_TABLE);
    pathLoss.errorDb += weight * monthTable(error);
    pathLoss.lowerErrorDb += weight * monthTable(error + ERROR_TABLE);
    pathLoss.upperErrorDb += weight * monthTable(error + 2u * ERROR_TABLE);
    latDeg += weight * abs(point.geomagneticLatDeg);
  }
  return latDeg;
}

fn tabulatedLossDb(tableMHz: f32, f2MHz: f32, esMHz: f32) -> f32 {
  var blocked = 0.0;
  if (mufs[LAYER_ES].mufMHz > 0.0) { blocked = clamp(supportProbability(mufs[LAYER_ES], tableMHz, esMHz, esMHz), 0.1, 0.9); }
  return -dbFromPower((1.0 - blocked) * max(supportProbability(mufs[LAYER_F2], tableMHz, f2MHz, f2MHz), 0.1));
}

// VOACAP's SIGDIS.
fn findPathLoss() {
  pathLoss = PathLossTerms();
  let f2 = mufs[LAYER_F2];
  let es = mufs[LAYER_ES];
  let tableMHz = mix(f2.fotMHz, 10.0, saturate((averageTables() - 40.0) / 10.0));
  let medianDb = tabulatedLossDb(tableMHz, f2.mufMHz, es.mufMHz);
  let goodDayDb = tabulatedLossDb(tableMHz, f2.hpfMHz, es.fotMHz);
  let badDayDb = tabulatedLossDb(tableMHz, f2.fotMHz, es.hpfMHz);
  pathLoss.excessDb = max(pathLoss.excessDb - medianDb, 0.0);
  pathLoss.upperDecileDb = max(pathLoss.upperDecileDb - (medianDb - goodDayDb), 0.5);
  pathLoss.lowerDecileDb = max(pathLoss.lowerDecileDb - (badDayDb - medianDb), 1.0);

  var foEMHz = 0.0;
  for (var i = 0u; i < profileCount; i++) {
    foEMHz += profiles[i].foEMHz / f32(profileCount);
    pathLoss.absorptionIndex += absorptionIndex(profiles[i].foEMHz) / f32(profileCount);
  }
  let daylight = saturate((foEMHz - 0.5) / 1.5);
  pathLoss.eOffsetDb = 1.359 * daylight;
  pathLoss.eSlopeDb = 8.617 * daylight;
  let low = echoAt(controllingSide(), 2u);
  let high = echoAt(controllingSide(), 3u);
  let weight = (90.0 - low.trueHeightKm) / (high.trueHeightKm - low.trueHeightKm);
  pathLoss.minERatio = mix(low.frequencyMHz, high.frequencyMHz, weight) / profiles[controlling].foEMHz;

  for (var i = 0u; i < path.pointCount; i++) { pathLoss.landFraction += f32(points[i].isLand) / f32(path.pointCount); }
}
