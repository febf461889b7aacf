#include "hf/voacap/circuit.wgsl"
#include "hf/voacap/long-model.wgsl"
#include "hf/voacap/reliability.wgsl"
#include "hf/voacap/short-model.wgsl"

// VOACAP's IONSET and SELMOD.
fn arrangeProfiles() {
  let last = path.pointCount - 1u;
  profileCount = last / 2u + 1u;
  for (var i = 0u; i < profileCount; i++) {
    profiles[i] = combineLayers(points[2u * i].layers, points[select(last / 2u, i + 1u, last == 4u)].layers);
  }
  let f2LeadMHz = endLayers(0u).f2CriticalMHz - endLayers(1u).f2CriticalMHz;
  let rxIsWeaker = select((endLayers(0u).foEMHz > endLayers(1u).foEMHz), (f2LeadMHz > 0.0), (abs(f2LeadMHz) > 0.01));
  controlling = select(0u, profileCount - 1u, rxIsWeaker);
}

// VOACAP's HFMUFS and the start of LUFFY.
fn prepareCircuit(tx: vec2f, rx: vec2f) {
  tracePath(tx, rx, system.longPath == 1u);
  for (var i = 0u; i < path.pointCount; i++) { points[i] = sampleIonosphere(controlPlace(i)); }
  arrangeProfiles();
  // The controlling end for the MUF, the same for its ionogram, and the other end.
  for (var turn = 0u; turn < select(3u, 2u, path.distanceKm < longFromKm()); turn++) {
    let side = controllingSide() ^ (turn / 2u);
    var layers = endLayers(side);
    if (turn != 1u || layers.foF1MHz > 0.0) { layers = buildProfile(layers); }
    profiles[side * (profileCount - 1u)] = layers;
    if (turn == 0u) { findMufs(layers); } else { generateIonogram(side, layers); }
  }
  findPathLoss();
  locateNoise(path.rxLat, path.rxLon);
}

// Brings the long mode down to the blend of the two models. False where the short one is the stronger.
fn blend(mode: ptr<function, VoacapMode>, short: SignalStatistics) -> bool {
  let shortDbw = short.receivedPowerDbw - abs(short.signalLowerDecileDb);
  let leadDb = band.powerDbw - (*mode).lossDb - abs((*mode).lowerDecileDb) - shortDbw;
  if (leadDb < 0.0) { return false; }
  let weight = (path.distanceKm - LONG_FROM_KM) / (SHORT_TO_KM - LONG_FROM_KM);
  let blendDbw = shortDbw + dbFromPower(weight * (powerFromDb(min(leadDb, 375.0)) - 1.0) + 1.0);
  (*mode).lossDb = band.powerDbw - blendDbw - (*mode).lowerDecileDb;
  return true;
}

// The steps are the short model and the long model's two ends. Compilers inline every call, so the loop keeps the large
// functions to one copy each. VOACAP's LUFFY.
fn predictBand() -> SignalStatistics {
  findNoise();
  var signal: SignalStatistics;
  var txEnd: PathEnd;
  for (var step = u32(path.distanceKm > SHORT_TO_KM); step < select(3u, 1u, path.distanceKm < longFromKm()); step++) {
    traceReflectrix(select(step - 1u, controllingSide(), step == 0u));
    modeCount = 0u;
    var onlyMode: VoacapMode;
    onlyMode.lossDb = NO_SIGNAL_LOSS_DB;
    if (step == 0u) {
      findShortModes();
    } else {
      let end = findPathEnd(step - 1u);
      if (step == 1u) {
        txEnd = end;
        continue;
      }
      onlyMode = findLongMode(txEnd, end);
      if (path.distanceKm <= SHORT_TO_KM && !blend(&onlyMode, signal)) { break; }
    }
    if (modeCount == 0u) { addMode(onlyMode); }
    signal = findSignalStatistics();
    if (step == 0u) {
      signal.multipathProbability = select(multipathProbability(signal.mode), NO_MULTIPATH, path.distanceKm > longFromKm());
    }
  }
  return signal;
}
