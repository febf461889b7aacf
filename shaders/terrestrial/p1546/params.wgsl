// What `p1546Params` in params.ts derives from the inputs.

struct P1546Params {
  frequencyMHz: f32,
  frequency: u32,
  frequencyWeight: f32,
  time: u32,
  timeWeight: f32,
  seaSurface: u32,
  seaGainDb: f32,
  clearanceOffsetDb: f32,
  scatterDb: f32,
  dbPerHeightDecade: f32,
  locationDeviate: f32,
  locationSigmaDb: f32,
}
