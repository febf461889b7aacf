// A slice of a `VoacapBatch` of src/engine/hf/voacap/batch.ts. A thread prepares one circuit and takes it through up to
// BANDS_PER_THREAD frequencies. Neighbouring threads have neighbouring receivers, so they mostly branch alike.
#include "hf/voacap/predict.wgsl"

const BANDS_PER_THREAD = ${BANDS_PER_THREAD}u;
const OUTPUT_COUNT = ${OUTPUT_COUNT}u;

struct VoacapRun { ionosphere: Ionosphere, system: SystemParameters, tx: vec2f, stalePoint: vec2f }
// `wanted` has a bit for each output.
struct BatchSlice { first: u32, count: u32, bandCount: u32, receiversPerRun: u32, receiverCount: u32, wanted: u32 }

@group(0) @binding(0) var<uniform> slice: BatchSlice;
@group(0) @binding(1) var<storage, read> voacapTables: array<f32>;
@group(0) @binding(2) var<storage, read> antennaGains: array<f32>;
@group(0) @binding(3) var<storage, read> runs: array<VoacapRun>;
@group(0) @binding(4) var<storage, read> bands: array<VoacapBand>;
@group(0) @binding(5) var<storage, read> receivers: array<vec2f>;
@group(0) @binding(6) var<storage, read_write> results: array<f32>;

// In the order of `OUTPUT_NAMES`.
fn listOutputs(signal: SignalStatistics) -> array<f32, OUTPUT_COUNT> {
  let mode = signal.mode;
  return array(
    mufs[mufLayer].mufMHz,
    max(mufs[LAYER_E].fotMHz, max(mufs[LAYER_F1].fotMHz, mufs[LAYER_F2].fotMHz)),
    max(mufs[LAYER_E].hpfMHz, max(mufs[LAYER_F1].hpfMHz, mufs[LAYER_F2].hpfMHz)),
    mufs[LAYER_ES].mufMHz,
    min(mufs[LAYER_E].mufMHz, mufs[LAYER_F2].mufMHz),
    f32(mode.isLong), mode.hops, f32(mode.layer), f32(mode.rxLayer),
    mode.elevationDeg, mode.rxElevationDeg, mode.virtualHeightKm, mode.delayMs, mode.mufDay,
    mode.txGainDbi, mode.rxGainDbi,
    signal.fieldStrengthDbuVm, signal.receivedPowerDbw,
    receivedNoiseDbw(), noise.lowerDb, noise.upperDb,
    signal.snrDbHz,
    signal.signalLowerDecileDb, signal.signalUpperDecileDb,
    signal.snrLowerDecileDb, signal.snrUpperDecileDb,
    signal.reliability, signal.requiredPowerGainDb,
    signal.multipathProbability, signal.serviceProbability);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let item = threadIndex(id) % slice.count;
  let firstBand = threadIndex(id) / slice.count * BANDS_PER_THREAD;
  if (firstBand >= slice.bandCount) { return; }
  let circuit = slice.first + item;
  let run = circuit / slice.receiversPerRun;
  ionosphere = runs[run].ionosphere;
  system = runs[run].system;
  stalePoint = runs[run].stalePoint;
  prepareCircuit(runs[run].tx, receivers[circuit % slice.receiverCount]);
  for (var i = firstBand; i < min(firstBand + BANDS_PER_THREAD, slice.bandCount); i++) {
    band = bands[run * slice.bandCount + i];
    var row = listOutputs(predictBand());
    var place = i * slice.count + item;
    for (var output = 0u; output < OUTPUT_COUNT; output++) {
      if (((slice.wanted >> output) & 1u) == 0u) { continue; }
      results[place] = row[output];
      place += slice.bandCount * slice.count;
    }
  }
}
