#include "hf/voacap/mode.wgsl"
#include "hf/voacap/path-end.wgsl"

const NIGHT_ABSORPTION_INDEX = 0.1;
const MAX_FOCUSING_DB = 15.0;

// VOACAP's GETTOP.
fn ductedKm(middleKm: f32) -> f32 {
  let secant = 1.0 / cosIncidence(cos(BEST_ELEVATION_DEG * RADIANS_PER_DEGREE), E_PEAK_KM);
  let txMHz = secant * profiles[0].foEMHz;
  let centreMHz = secant * profiles[1].foEMHz;
  let rxMHz = secant * profiles[2].foEMHz;
  let endsMHz = max(txMHz, rxMHz);
  if (endsMHz >= centreMHz || band.frequencyMHz >= centreMHz + 0.001 || band.frequencyMHz <= endsMHz - 0.001) { return 0.0; }
  let km = 0.5 * middleKm * (centreMHz - band.frequencyMHz) * (1.0 / (centreMHz - txMHz) + 1.0 / (centreMHz - rxMHz));
  return select(0.0, km, km > 1000.0 && middleKm - km > 1000.0);
}

fn bounceLossDb(ray: ObliqueRay) -> f32 {
  return select(groundLossDb(pathLoss.landFraction, ray.cosElevation, band.frequencyMHz), 0.0, ray.elevationDeg < system.minElevationDeg);
}

fn extraLossDb(muf: LayerMuf, layerMHz: f32) -> f32 {
  let median = supportProbability(muf, band.frequencyMHz, muf.mufMHz, muf.mufMHz);
  return dbFromPower(median / supportProbability(muf, band.frequencyMHz, layerMHz, layerMHz)) * muf.mufMHz / muf.verticalMHz;
}

// VOACAP's LNGPAT.
fn setDeciles(mode: ptr<function, VoacapMode>, hops: f32) {
  let tx = mufs[(*mode).layer];
  let rx = mufs[(*mode).rxLayer];
  let badDayDb = (extraLossDb(tx, tx.fotMHz) + extraLossDb(rx, rx.fotMHz)) / 2.0;
  let goodDayDb = (extraLossDb(tx, tx.hpfMHz) + extraLossDb(rx, rx.hpfMHz)) / 2.0;
  (*mode).lowerDecileDb = min(pathLoss.lowerDecileDb + hops * badDayDb, MAX_DECILE_DB);
  (*mode).upperDecileDb = min(pathLoss.upperDecileDb - hops * goodDayDb, MAX_DECILE_DB);
}

// VOACAP's LNGPAT, CONVH, TABS and BABS.
fn findLongMode(txEnd: PathEnd, rxEnd: PathEnd) -> VoacapMode {
  let up = txEnd.ray;
  let down = rxEnd.ray;
  var mode: VoacapMode;
  mode.isLong = true;
  mode.layer = up.layer;
  mode.rxLayer = down.layer;
  mode.elevationDeg = up.elevationDeg;
  mode.rxElevationDeg = down.elevationDeg;
  mode.virtualHeightKm = (up.virtualHeightKm + down.virtualHeightKm) / 2.0;
  mode.txGainDbi = txEnd.gainDbi;
  mode.rxGainDbi = rxEnd.gainDbi;

  let elevation = (up.elevationDeg + down.elevationDeg) / 2.0 * RADIANS_PER_DEGREE;
  let cosElevation = preciseCos(elevation);
  let halfArc = halfHopArc(elevation, cosElevation, mode.virtualHeightKm);
  let mirrorKm = EARTH_RADIUS_KM + mode.virtualHeightKm;
  let slantKm = mirrorKm * (2.0 * preciseSin(halfArc) / cosElevation + max(path.arc - 2.0 * halfArc, 0.001));
  let focusing = slantKm * cosElevation / (EARTH_RADIUS_KM * max(abs(preciseSin(path.arc)), 0.000001));
  mode.delayMs = slantKm / LIGHT_KM_PER_MS;
  let freeSpaceLossDb = 36.58 + 20.0 * log10(0.6214 * slantKm * band.frequencyMHz) - min(dbFromPower(focusing), MAX_FOCUSING_DB);

  let endsKm = (up.groundKm + down.groundKm) / 2.0;
  let middleKm = max(path.distanceKm - endsKm, 0.0);
  let overEKm = ductedKm(middleKm);
  let hoppedKm = middleKm - overEKm;
  let verticalDb = 677.2 / (COLLISIONS + frequencyTerm(band.frequencyMHz, points[2].gyrofrequencyMHz));
  let perHopDb = verticalDb / cosIncidence(cosElevation, ABSORBING_KM);
  let indexKm = NIGHT_ABSORPTION_INDEX * overEKm + pathLoss.absorptionIndex * hoppedKm;
  let middleDb = perHopDb * indexKm / (2.0 * EARTH_RADIUS_KM * halfArc);
  let groundDb = max(hoppedKm / endsKm - 1.0, 0.0) * (bounceLossDb(up) + bounceLossDb(down)) / 2.0;
  let endsDb = (txEnd.hopLossDb + rxEnd.hopLossDb) / 2.0 - mode.txGainDbi - mode.rxGainDbi;
  mode.lossDb = freeSpaceLossDb + endsDb + middleDb + groundDb + pathLoss.excessDb;

  let muf = mufs[mufLayer];
  mode.mufDay = supportProbability(muf, band.frequencyMHz, muf.mufMHz, muf.mufMHz);
  mode.hops = max(round(path.distanceKm / endsKm), 1.0);
  setDeciles(&mode, max(0.5 * path.distanceKm / endsKm, 1.0));
  return mode;
}
