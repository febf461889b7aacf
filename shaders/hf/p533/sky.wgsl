// The twins of sky.ts, quirks.ts and band.ts. Flags are 0 or 1.
#include "hf/antennas/gain-table.wgsl"
#include "hf/noise.wgsl"
#include "hf/sun.wgsl"

struct Conventions { zonedTime: u32, mirroredLattice: u32, utcForLocalTime: u32, southernWinterLat: f32 }

struct Sky {
  month: u32,
  hourUtc: u32,
  ssn: f32,
  effectiveSsn: f32,
  conventions: Conventions,
  sunHour: f32,
  sun: Sun,
  sunLatDegPerHour: f32,
  // The first entry of its series in `f2Days`.
  seriesStart: u32,
}

struct Band { frequencyMHz: f32, powerDbKw: f32, manMadeNoise: ManMadeNoise, txAntenna: GainTable, rxAntenna: GainTable }

@group(0) @binding(1) var<storage, read> skies: array<Sky>;
@group(0) @binding(2) var<storage, read> bands: array<Band>;
@group(0) @binding(3) var<storage, read> antennaGains: array<f32>;

var<private> sky: Sky;

fn localHourOf(lon: f32) -> f32 {
  // The factor keeps a division in f32 from falling short of a whole zone.
  return sky.sunHour + select(lon / 15.0, trunc(lon * 1.0000002 / 15.0), sky.conventions.zonedTime == 1u);
}

fn apertureDb(frequencyMHz: f32) -> f32 { return -20.0 * log10(frequencyMHz) - 107.2; }
