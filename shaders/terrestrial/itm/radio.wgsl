// What `itmRadio` in radio.ts derives from the inputs.

struct Curve { baseDb: f32, bumpDb: f32, riseM: f32, bumpCentreM: f32, bumpWidthM: f32 }

struct ItmRadio {
  frequencyMHz: f32,
  logFrequency: f32,
  cbrtFrequency: f32,
  wavenumber: f32,
  seaLevelRefractivity: f32,
  impedanceReal: f32,
  impedanceImaginary: f32,
  groundFactor: f32,
  @align(16) median: Curve,
  @align(16) timeSpread: Curve,
  @align(16) kneeM: f32,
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
