// What `p1812Setup` in setup.ts derives from the inputs.
#include "terrestrial/p526/spherical-earth.wgsl"

struct P1812Setup {
  wave: WaveParams,
  frequencyGHz: f32,
  txHeightM: f32,
  rxHeightM: f32,
  radiusM: f32,
  logTimeRatio: f32,
  timeDeviate: f32,
  locationDb: f32,
  scatterDb: f32,
  couplingDb: f32,
  minLogRatio: f32,
  txCoastKm: f32,
  rxCoastKm: f32,
}
