#include "hf/voacap/mode.wgsl"
#include "hf/voacap/noise.wgsl"

const NO_SIGNAL_LOSS_DB = ${NO_SIGNAL_LOSS_DB}.0;
const NO_MULTIPATH = ${NO_MULTIPATH};
const REQUIREMENT_ERROR_DB = 2.0;

struct SignalStatistics {
  mode: VoacapMode,
  fieldStrengthDbuVm: f32,
  receivedPowerDbw: f32,
  snrDbHz: f32,
  signalLowerDecileDb: f32,
  signalUpperDecileDb: f32,
  snrLowerDecileDb: f32,
  snrUpperDecileDb: f32,
  reliability: f32,
  requiredPowerGainDb: f32,
  multipathProbability: f32,
  serviceProbability: f32,
}

// VOACAP's RELBIL.
fn reliability(marginDb: f32, lowerDb: f32, upperDb: f32) -> f32 {
  return exceedance(-marginDb * DECILE / select(upperDb, lowerDb, marginDb >= 0.0));
}

fn rootSumSquare(a: f32, b: f32) -> f32 { return sqrt(a * a + b * b); }
fn receivedNoiseDbw() -> f32 { return noise.medianDb + THERMAL_NOISE_DBW_PER_HZ + band.rxEfficiencyDb; }
fn marginDb(lossDb: f32) -> f32 { return band.powerDbw - lossDb - receivedNoiseDbw() - system.requiredSnrDbHz; }

fn mostReliable() -> VoacapMode {
  var top = 0u;
  for (var i = 1u; i < modeCount; i++) {
    if (modes[i].reliability > modes[top].reliability) { top = i; }
  }
  var best = modes[top];
  for (var i = 0u; i < modeCount; i++) {
    let mode = modes[i];
    if (i == top || abs(mode.reliability - best.reliability) >= 0.05) { continue; }
    if (select((mode.hops < best.hops), (mode.lossDb < best.lossDb), mode.hops == best.hops)) { best = mode; }
  }
  return best;
}

// Power sums of the median, the lower and the upper decile, and the median without the receiving gain.
fn powerSumsDb() -> vec4f {
  var topsDb = vec4f(-1e30);
  var sums = vec4f();
  for (var i = 0u; i < modeCount; i++) {
    let levelsDb = vec4f(0.0, -modes[i].lowerDecileDb, modes[i].upperDecileDb, -modes[i].rxGainDbi) - modes[i].lossDb;
    let ratios = exp(-min(abs(levelsDb - topsDb), vec4f(100.0)) * NEPERS_PER_DB);
    sums = select(sums + ratios, sums * ratios + 1.0, levelsDb > topsDb);
    topsDb = max(topsDb, levelsDb);
  }
  return topsDb + log(sums) / NEPERS_PER_DB;
}

fn sumModes(signal: ptr<function, SignalStatistics>) {
  let sumsDb = powerSumsDb();
  (*signal).receivedPowerDbw = band.powerDbw + sumsDb.x;
  (*signal).fieldStrengthDbuVm = 107.2 + band.powerDbw + 20.0 * log10(band.frequencyMHz) + sumsDb.w;
  let lowerDb = sumsDb.x - sumsDb.y;
  let upperDb = sumsDb.z - sumsDb.x;
  (*signal).signalLowerDecileDb = select(lowerDb, clamp(abs(lowerDb), 0.2, 30.0), modeCount > 1u);
  (*signal).signalUpperDecileDb = select(upperDb, clamp(abs(upperDb), 0.2, 30.0), modeCount > 1u);
}

// VOACAP's SERPRB.
fn serviceProbability() -> f32 {
  let deviate = percentileDeviate(system.requiredReliabilityPct);
  let isLow = system.requiredReliabilityPct >= 50.0;
  let noiseErrorDb = deviate * select(noise.lowerErrorDb, noise.upperErrorDb, isLow) / DECILE;
  let signalErrorDb = deviate * select(pathLoss.upperErrorDb, pathLoss.lowerErrorDb, isLow);
  let medianErrorDb = rootSumSquare(rootSumSquare(noise.errorDb, pathLoss.errorDb), REQUIREMENT_ERROR_DB);
  let errorDb = rootSumSquare(medianErrorDb, rootSumSquare(noiseErrorDb, signalErrorDb));
  var best = 0.0;
  for (var i = 0u; i < modeCount; i++) {
    let decileDb = select(rootSumSquare(noise.lowerDb, modes[i].upperDecileDb), rootSumSquare(noise.upperDb, modes[i].lowerDecileDb), isLow);
    let spreadDb = deviate * decileDb / DECILE;
    let excessSnrDb = marginDb(modes[i].lossDb) + select(spreadDb, -spreadDb, isLow);
    best = max(best, exceedance(-excessSnrDb / (spreadDb + errorDb)));
  }
  return best;
}

// VOACAP's MPATH.
fn multipathProbability(main: VoacapMode) -> f32 {
  let powerDb = system.multipathPowerToleranceDb;
  let delayMs = system.multipathDelayToleranceMs;
  var worst = NO_MULTIPATH;
  for (var i = 0u; i < modeCount && powerDb > 0.0 && delayMs > 0.0; i++) {
    let disturbs = abs(modes[i].delayMs - main.delayMs) > delayMs && modes[i].lossDb <= main.lossDb + powerDb;
    if (disturbs) { worst = max(worst, modes[i].reliability); }
  }
  return worst;
}

// VOACAP's RELBIL.
fn findSignalStatistics() -> SignalStatistics {
  for (var i = 0u; i < modeCount; i++) {
    let lowerDb = rootSumSquare(noise.upperDb, modes[i].lowerDecileDb);
    modes[i].reliability = reliability(marginDb(modes[i].lossDb), lowerDb, rootSumSquare(noise.lowerDb, modes[i].upperDecileDb));
  }
  var signal: SignalStatistics;
  signal.mode = mostReliable();
  sumModes(&signal);
  signal.snrDbHz = signal.receivedPowerDbw - receivedNoiseDbw();
  signal.snrLowerDecileDb = rootSumSquare(noise.upperDb, signal.signalLowerDecileDb);
  signal.snrUpperDecileDb = rootSumSquare(noise.lowerDb, signal.signalUpperDecileDb);
  if (modeCount > 1u) { signal.snrUpperDecileDb = min(signal.snrUpperDecileDb, 30.0); }
  let excessSnrDb = signal.snrDbHz - system.requiredSnrDbHz;
  signal.reliability = reliability(excessSnrDb, signal.snrLowerDecileDb, signal.snrUpperDecileDb);
  let deciles = percentileDeviate(system.requiredReliabilityPct) / percentileDeviate(90.0);
  let decileDb = select(-signal.snrUpperDecileDb, signal.snrLowerDecileDb, system.requiredReliabilityPct >= 50.0);
  signal.requiredPowerGainDb = deciles * decileDb - excessSnrDb;
  signal.serviceProbability = serviceProbability();
  return signal;
}
