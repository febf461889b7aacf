#include "hf/voacap/series.wgsl"

const NEPERS_PER_DB = log(10.0) / 10.0;
const NOISE_DECILE = 1.282;
const NOISE_ROWS = 12u;
const NO_NOISE_DB = ${NO_NOISE_DB};
const THERMAL_NOISE_DBW_PER_HZ = ${THERMAL_NOISE_DBW_PER_HZ};
// The fields of a `NoiseSource` after its median.
const GALACTIC = ${GALACTIC};
const MAN_MADE = ${MAN_MADE};

struct NoiseSource { medianDb: f32, upperDb: f32, lowerDb: f32, errorDb: f32, upperErrorDb: f32, lowerErrorDb: f32 }
// The time blocks before and after the hour.
struct NoiseSite { rows: vec2u, at1MHzDb: vec2f, weight: f32 }

var<private> noise: NoiseSource;
var<private> noiseSite: NoiseSite;

// VOACAP's ANOIS1.
fn locateNoise(latDeg: f32, lonDeg: f32) {
  let position = wrap(ionosphere.hourUtc + lonDeg / 15.0 - 2.0, 24.0) / 4.0;
  noiseSite.weight = fract(position);
  for (var i = 0u; i < 2u; i++) {
    let period = (u32(position) + i) % 6u;
    let map = ${noiseMaps}u + period * SERIES_ROWS * SERIES_COLUMNS;
    noiseSite.at1MHzDb[i] = worldSeries(map, ${noiseMapTrends}u + 2u * period, latDeg, lonDeg);
    noiseSite.rows[i] = period + select(0u, 6u, latDeg < 0.0);
  }
}

// For both time blocks.
fn polynomials(starts: vec2u, terms: u32, x: f32) -> vec2f {
  var sums = vec2f();
  for (var i = 0u; i < terms; i++) { sums = sums * x + vec2f(monthTable(starts.x + i), monthTable(starts.y + i)); }
  return sums;
}

fn betweenBlocks(values: vec2f) -> f32 { return mix(values.x, values.y, noiseSite.weight); }

fn variabilityDb(curve: u32, logMHz: f32) -> f32 {
  return betweenBlocks(polynomials(${noiseDeciles}u + (curve * NOISE_ROWS + noiseSite.rows) * 5u, 5u, logMHz));
}

// VOACAP's GENFAM.
fn findAtmospheric(logMHz: f32) -> NoiseSource {
  let u = 2.0 * exp2(min(logMHz, log10(55.0))) - 2.75;
  let starts = ${noiseSpectra}u + noiseSite.rows * 14u;
  let scales = noiseSite.at1MHzDb * (2.0 - polynomials(starts, 7u, -0.75)) - polynomials(starts + 7u, 7u, -0.75);
  let medianDb = betweenBlocks(scales * polynomials(starts, 7u, u) + polynomials(starts + 7u, 7u, u));
  let limited = min(logMHz, log10(20.0));
  return NoiseSource(medianDb, variabilityDb(0u, limited), variabilityDb(1u, limited),
    variabilityDb(4u, min(logMHz, 1.0)), variabilityDb(2u, limited), variabilityDb(3u, limited));
}

fn powersFromDb(db: vec3f) -> vec3f { return exp(db * NEPERS_PER_DB); }

// The vectors hold the three sources. Returns the median of their sum and its decile deviation. VOACAP's GENOIS.
fn fitLogNormal(mediansDb: vec3f, decilesDb: vec3f, isLimited: bool) -> vec2f {
  let sigmas = decilesDb * NEPERS_PER_DB / NOISE_DECILE;
  let spreads = exp(sigmas * sigmas);
  let medians = powersFromDb(mediansDb);
  let mean = dot(medians, sqrt(spreads));
  let fractions = medians / mean;
  var sigmaSquared = log(1.0 + dot(fractions * fractions, spreads * (spreads - 1.0)));
  if (isLimited) { sigmaSquared = min(sigmaSquared, -2.0 * log(dot(fractions, vec3f(1.0)))); }
  return vec2f(log(mean) - sigmaSquared / 2.0, NOISE_DECILE * sqrt(sigmaSquared)) / NEPERS_PER_DB;
}

fn decileErrorDb(fractions: vec3f, errorsDb: vec3f, excessesDb: vec3f, decileErrorsDb: vec3f) -> f32 {
  let decileFractions = fractions * powersFromDb(excessesDb);
  return length(vec2f(length(decileFractions * decileErrorsDb), length((decileFractions - fractions) * errorsDb)));
}

// VOACAP's GENOIS.
fn findNoise() {
  let logMHz = log10(band.frequencyMHz);
  let atmospheric = findAtmospheric(logMHz);
  let galacticDb = select(NO_NOISE_DB, 52.0 - 23.0 * logMHz, band.frequencyMHz > endLayers(1u).f2CriticalMHz);
  let mediansDb = vec3f(atmospheric.medianDb, galacticDb, system.manMadeAt1MHzDb - system.manMadeDbPerDecade * logMHz);
  let uppersDb = vec3f(atmospheric.upperDb, GALACTIC[0], MAN_MADE[0]);
  let lowersDb = vec3f(atmospheric.lowerDb, GALACTIC[1], MAN_MADE[1]);
  let errorsDb = vec3f(atmospheric.errorDb, GALACTIC[2], MAN_MADE[2]);
  let isLimited = system.unlimitedNoiseSpread == 0u && max(atmospheric.upperDb, atmospheric.lowerDb) > 12.0;
  let upper = fitLogNormal(mediansDb, uppersDb, isLimited);
  noise.medianDb = upper.x;
  noise.upperDb = upper.y;
  noise.lowerDb = fitLogNormal(mediansDb, lowersDb, isLimited).y;
  let fractions = powersFromDb(mediansDb - noise.medianDb);
  noise.errorDb = length(fractions * errorsDb);
  noise.upperErrorDb = decileErrorDb(fractions, errorsDb, uppersDb - noise.upperDb, vec3f(atmospheric.upperErrorDb, GALACTIC[3], MAN_MADE[3]));
  noise.lowerErrorDb = decileErrorDb(fractions, errorsDb, lowersDb - noise.lowerDb, vec3f(atmospheric.lowerErrorDb, GALACTIC[4], MAN_MADE[4]));
}
