// The twins of src/propagation/hf/voacap, whose comments give the reasons. The fields of its `Circuit` are private variables
// here, each in the file that fills it. The kernel declares `voacapTables` and `antennaGains`.
// A name in capitals, such as GETHP, is the Fortran routine of VOACAP whose method a function follows.
#include "hf/antennas/gain-table.wgsl"
#include "hf/complex.wgsl"

const LAYER_E = ${LAYER_E}u;
const LAYER_F1 = ${LAYER_F1}u;
const LAYER_F2 = ${LAYER_F2}u;
const LAYER_ES = ${LAYER_ES}u;

// Flags are 0 or 1.
struct SystemParameters {
  longPath: u32,
  minElevationDeg: f32,
  blendsModels: u32,
  floorsAbsorption: u32,
  corrected: u32,
  manMadeAt1MHzDb: f32,
  manMadeDbPerDecade: f32,
  unlimitedNoiseSpread: u32,
  requiredSnrDbHz: f32,
  requiredReliabilityPct: f32,
  multipathPowerToleranceDb: f32,
  multipathDelayToleranceMs: f32,
}

struct VoacapBand { txAntenna: GainTable, rxAntenna: GainTable, frequencyMHz: f32, powerDbw: f32, rxEfficiencyDb: f32 }

// The month's tables and the hour's maps start at these places in `voacapTables`.
struct Ionosphere {
  monthStart: u32,
  hourStart: u32,
  ssn: f32,
  hourUtc: f32,
  fprob: vec4f,
  foF1Terms: vec3f,
  foF2OverrideMHz: f32,
  southSun: vec3f,
  middleSunDeg: f32,
  northSun: vec3f,
  f1ZenithTerms: vec2f,
}

var<private> system: SystemParameters;
var<private> band: VoacapBand;
var<private> ionosphere: Ionosphere;

fn squared(x: f32) -> f32 { return x * x; }
fn monthTable(index: u32) -> f32 { return voacapTables[ionosphere.monthStart + index]; }
