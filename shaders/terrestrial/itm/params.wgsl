// What `itmParams` in params.ts derives from the inputs.

// The vector also gives the struct the alignment that a uniform asks of a nested one.
struct VariabilityCurve { bump: vec3f, baseDb: f32, riseM: f32 }

struct ItmParams {
  frequencyMHz: f32,
  logFrequency: f32,
  cbrtFrequency: f32,
  wavenumber: f32,
  seaLevelRefractivity: f32,
  impedanceReal: f32,
  impedanceImaginary: f32,
  groundFactor: f32,
  median: VariabilityCurve,
  timeSpread: VariabilityCurve,
  kneeM: f32,
  service: u32,
  locationWeight: f32,
  situationWeight: f32,
  timeDeviate: f32,
  locationDeviate: f32,
  situationDeviate: f32,
  warnings: u32,
}

const SINGLE_MESSAGE = 0u;
const ACCIDENTAL = 1u;
const MOBILE = 2u;
