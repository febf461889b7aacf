// The twin of circuit.ts, field for field: the engine reads this struct back into that class by name.
#include "hf/p533/ionosphere.wgsl"

const NO_SIGNAL_DB = -307.0;
const BLEND_FROM_KM = 7000.0;
const BLEND_TO_KM = 9000.0;

const NEAR_TX = 0u;
const FIRST_HOP = 1u;
const MID_PATH = 2u;
const LAST_HOP = 3u;
const NEAR_RX = 4u;

const E_MODES = 3u;
const F2_MODES = 6u;
const MODE_COUNT = E_MODES + F2_MODES;

fn hopsOfMode(index: u32) -> u32 { return select(index - E_MODES, index, index < E_MODES) + 1u; }

struct P533ControlPoint {
  lat: f32, lon: f32, distanceKm: f32, sinGeomagneticLat: f32,
  foF2MHz: f32, m3000: f32, foEMHz: f32, gyroMHz: f32, verticalGyroMHz: f32,
}

struct P533Mode {
  mufMHz: f32, slantKm: f32, elevationDeg: f32, cosIncidence: f32, verticalGyroMHz: f32, fixedLossDb: f32,
  propagates: u32, lossDb: f32, fieldDbuVm: f32, rxGainDbi: f32, powerDbw: f32,
}

struct LongPathTerms {
  slantKm: f32, freeSpaceDbuVm: f32, focusingDb: f32, upperMHz: f32, lowerMHz: f32, gyroMHz: f32,
  txCorrection: f32, rxCorrection: f32, txGainDbi: f32, frequencyFactor: f32, fieldDbuVm: f32,
}

struct P533Circuit {
  distanceKm: f32, txBearingDeg: f32, rxBearingDeg: f32,
  points: array<P533ControlPoint, 5>,
  modes: array<P533Mode, 9>,
  long: LongPathTerms,
  dmaxKm: f32, minEHops: u32, minF2Hops: u32,
  basicMufMHz: f32, muf50MHz: f32, muf90MHz: f32, muf10MHz: f32,
  operationalMufMHz: f32, operationalMuf90MHz: f32, operationalMuf10MHz: f32,
  lowerDecile: f32, upperDecile: f32, operationalRatio: f32,
  noise: P372Noise,
  shortFieldDbuVm: f32, fieldDbuVm: f32, receivedPowerDbw: f32,
  dominant: i32, rxGainDbi: f32, rxElevationDeg: f32,
  snrDbHz: f32, snrUpperDb: f32, snrLowerDb: f32,
}

var<private> circuit: P533Circuit;
