#include "hf/voacap/absorption.wgsl"
#include "hf/voacap/ground-loss.wgsl"

const MAX_MODES = ${MAX_MODES}u;
const MAX_DECILE_DB = ${MAX_DECILE_DB}.0;

// Without the parts of the loss, which only the table of modes shows.
struct VoacapMode {
  isLong: bool,
  hops: f32,
  layer: u32,
  rxLayer: u32,
  elevationDeg: f32,
  rxElevationDeg: f32,
  virtualHeightKm: f32,
  delayMs: f32,
  txGainDbi: f32,
  rxGainDbi: f32,
  lossDb: f32,
  mufDay: f32,
  lowerDecileDb: f32,
  upperDecileDb: f32,
  reliability: f32,
}

var<private> modes: array<VoacapMode, MAX_MODES>;
var<private> modeCount: u32;

fn addMode(mode: VoacapMode) {
  modes[modeCount] = mode;
  modeCount++;
}

// VOACAP's REGMOD and ESMOD.
fn startMode(ray: ObliqueRay, hops: f32, slantKm: f32) -> VoacapMode {
  var mode: VoacapMode;
  mode.hops = hops;
  mode.layer = ray.layer;
  mode.rxLayer = ray.layer;
  mode.elevationDeg = ray.elevationDeg;
  mode.rxElevationDeg = ray.elevationDeg;
  mode.virtualHeightKm = ray.virtualHeightKm;
  mode.delayMs = slantKm / LIGHT_KM_PER_MS;
  mode.txGainDbi = antennaGainDbi(band.txAntenna, path.txBearingDeg, ray.elevationDeg);
  mode.rxGainDbi = antennaGainDbi(band.rxAntenna, path.rxBearingDeg, ray.elevationDeg);
  let freeSpaceLossDb = 32.45 + 20.0 * log10(slantKm * band.frequencyMHz);
  let groundDb = (hops - 1.0) * groundLossDb(pathLoss.landFraction, ray.cosElevation, band.frequencyMHz);
  mode.lossDb = freeSpaceLossDb + groundDb + pathLoss.excessDb - mode.txGainDbi - mode.rxGainDbi;
  return mode;
}
