#include "hf/voacap/circuit.wgsl"
#include "hf/voacap/long-model.wgsl"
#include "hf/voacap/reliability.wgsl"
#include "hf/voacap/short-model.wgsl"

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

// The steps are the short model and the long model's two ends. Compilers inline every call, so the loop keeps the
// large functions to one copy each.
fn predictBand() -> SignalStatistics {
  findNoise();
  var signal: SignalStatistics;
  var txEnd: PathEnd;
  for (var step = u32(path.distanceKm > SHORT_TO_KM); step < select(3u, 1u, path.distanceKm < longFromKm()); step++) {
    traceReflectrix(select(step - 1u, controllingSide(), step == 0u));
    modeCount = 0u;
    var lone: VoacapMode;
    lone.lossDb = NO_SIGNAL_LOSS_DB;
    if (step == 0u) {
      findShortModes();
    } else {
      let end = findPathEnd(step - 1u);
      if (step == 1u) {
        txEnd = end;
        continue;
      }
      lone = findLongMode(txEnd, end);
      if (path.distanceKm <= SHORT_TO_KM && !blend(&lone, signal)) { break; }
    }
    if (modeCount == 0u) { addMode(lone); }
    signal = findSignalStatistics();
    if (step == 0u) {
      signal.multipathProbability = select(multipathProbability(signal.mode), NO_MULTIPATH, path.distanceKm > longFromKm());
    }
  }
  return signal;
}
