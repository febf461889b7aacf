// The twins of ionosphere.ts and band.ts. `referenceQuirks` is 0 or 1.
#include "hf/antennas/gain-table.wgsl"
#include "hf/noise.wgsl"
#include "hf/sun.wgsl"

struct P533Ionosphere {
  month: u32,
  hourUtc: u32,
  ssn: f32,
  effectiveSsn: f32,
  referenceQuirks: u32,
  sunHour: f32,
  sun: Sun,
  sunLatDegPerHour: f32,
  // The first entry of its series in `f2Days`.
  seriesStart: u32,
}

struct P533Band { frequencyMHz: f32, powerDbKw: f32, manMadeNoise: ManMadeNoise, txAntenna: GainTable, rxAntenna: GainTable }

@group(0) @binding(1) var<storage, read> ionospheres: array<P533Ionosphere>;
@group(0) @binding(2) var<storage, read> bands: array<P533Band>;
@group(0) @binding(3) var<storage, read> antennaGains: array<f32>;

var<private> ionosphere: P533Ionosphere;

fn localMeanHour(lon: f32) -> f32 {
  // The factor keeps a division in f32 from falling short of a whole zone.
  return ionosphere.sunHour + select(lon / 15.0, trunc(lon * 1.0000002 / 15.0), ionosphere.referenceQuirks == 1u);
}

// P.533-14 §6.
fn apertureDb(frequencyMHz: f32) -> f32 { return -20.0 * log10(frequencyMHz) - 107.2; }
