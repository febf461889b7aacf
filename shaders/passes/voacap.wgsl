// A slice of a `Batch` of src/engine/hf/voacap/batch.ts. A thread prepares one circuit and takes it through up to
// BANDS_PER_THREAD frequencies. Neighbouring threads have neighbouring receivers, so they mostly branch alike.
#include "hf/voacap/predict.wgsl"

const BANDS_PER_THREAD = ${BANDS_PER_THREAD}u;
const COLUMN_COUNT = ${COLUMN_COUNT}u;

struct Run { sky: Sky, system: System, tx: vec2f, leftover: vec2f }
// `wanted` has a bit for each column.
struct Job { start: u32, count: u32, bandCount: u32, receiversPerRun: u32, receiverCount: u32, wanted: u32 }

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read> skyTables: array<f32>;
@group(0) @binding(2) var<storage, read> antennaGains: array<f32>;
@group(0) @binding(3) var<storage, read> runs: array<Run>;
@group(0) @binding(4) var<storage, read> bands: array<Band>;
@group(0) @binding(5) var<storage, read> receivers: array<vec2f>;
@group(0) @binding(6) var<storage, read_write> results: array<f32>;

// In the order of `COLUMNS`.
fn rowOf(reception: Reception) -> array<f32, COLUMN_COUNT> {
  let mode = reception.mode;
  return array(
    mufs[mufLayer].mufMHz,
    max(mufs[LAYER_E].fotMHz, max(mufs[LAYER_F1].fotMHz, mufs[LAYER_F2].fotMHz)),
    max(mufs[LAYER_E].hpfMHz, max(mufs[LAYER_F1].hpfMHz, mufs[LAYER_F2].hpfMHz)),
    mufs[LAYER_ES].mufMHz,
    min(mufs[LAYER_E].mufMHz, mufs[LAYER_F2].mufMHz),
    f32(mode.isLong), mode.hops, f32(mode.layer), f32(mode.rxLayer),
    mode.elevationDeg, mode.rxElevationDeg, mode.virtualHeightKm, mode.delayMs, mode.mufDay,
    mode.txGainDbi, mode.rxGainDbi,
    reception.fieldStrengthDbuVm, reception.receivedPowerDbw,
    heardNoiseDbw(), noise.lowerDb, noise.upperDb,
    reception.snrDbHz,
    reception.signalLowerDecileDb, reception.signalUpperDecileDb,
    reception.snrLowerDecileDb, reception.snrUpperDecileDb,
    reception.reliability, reception.requiredPowerGainDb,
    reception.multipathProbability, reception.serviceProbability);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let item = threadIndex(id) % job.count;
  let firstBand = threadIndex(id) / job.count * BANDS_PER_THREAD;
  if (firstBand >= job.bandCount) { return; }
  let circuit = job.start + item;
  let run = circuit / job.receiversPerRun;
  sky = runs[run].sky;
  system = runs[run].system;
  leftoverPoint = runs[run].leftover;
  prepareCircuit(runs[run].tx, receivers[circuit % job.receiverCount]);
  for (var i = firstBand; i < min(firstBand + BANDS_PER_THREAD, job.bandCount); i++) {
    band = bands[run * job.bandCount + i];
    var row = rowOf(predictBand());
    var place = i * job.count + item;
    for (var column = 0u; column < COLUMN_COUNT; column++) {
      if (((job.wanted >> column) & 1u) == 0u) { continue; }
      results[place] = row[column];
      place += job.bandCount * job.count;
    }
  }
}
