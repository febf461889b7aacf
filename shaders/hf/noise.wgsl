// The f32 twin of noise.ts: ITU-R P.372-14.
#include "hf/great-circle.wgsl"
#include "hf/tables.wgsl"

const NOISE_BLOCKS = 6u;
const LON_TERMS = 16u;
const LAT_TERMS = 29u;
const SPECTRUM_TERMS = 7u;
const DECILE_TERMS = 5u;
const MAX_DECILE_MHZ = 20.0;
const GALACTIC_DECILE_DB = 2.0;
const NEPERS_PER_DB = log(10.0) / 10.0;
const SIGMA_PER_DECILE_DB = NEPERS_PER_DB / 1.282;
const GALACTIC_SIGMA = 1.56 * NEPERS_PER_DB;
const WIDE_DECILE_DB = 12.0;

struct ManMadeNoise { at1MHzDb: f32, dbPerDecade: f32, upperDb: f32, lowerDb: f32 }

// The two components of a vector are the time block of the hour and the next one.
struct NoiseSite { month: u32, rows: vec2u, weight: f32, at1MHzDb: vec2f }

struct P372Noise {
  atmosphericDb: f32, atmosphericUpperDb: f32, atmosphericLowerDb: f32,
  manMadeDb: f32, manMadeUpperDb: f32, manMadeLowerDb: f32,
  galacticDb: f32,
  totalDb: f32, totalUpperDb: f32, totalLowerDb: f32,
  sumDb: f32, sumUpperDb: f32, sumLowerDb: f32,
}

// The noise map is a Fourier series in latitude and longitude. This sums it over latitude, which leaves coefficient `i`
// of the series in longitude: LON_TERMS of them for each of the day's six four-hour blocks.
fn sumOverLatitude(month: u32, lat: f32, i: u32) -> f32 {
  let fromSouthPole = (lat + 90.0) * RADIANS_PER_DEGREE;
  let fundamental = phasor(fromSouthPole);
  var harmonic = fundamental;
  var sum = 0.0;
  for (var j = 0u; j < LAT_TERMS; j++) {
    sum += harmonic.y * hfTables[monthTables(month) + ${NOISE_MAPS} + i * LAT_TERMS + j];
    harmonic = multiply(harmonic, fundamental);
  }
  if (i % LON_TERMS < LON_TERMS - 1u) { return sum; }
  let trend = monthTables(month) + ${NOISE_MAP_TRENDS} + 2u * (i / LON_TERMS);
  return sum + hfTables[trend] + hfTables[trend + 1u] * fromSouthPole;
}

// The kernel declares `fn noiseParallel(month, lat, i)`: `sumOverLatitude`, or what it has stored of it.
fn noiseSite(month: u32, lat: f32, lon: f32, localHour: f32) -> NoiseSite {
  let timeBlock = min(u32(localHour / 4.0), NOISE_BLOCKS - 1u);
  let blocks = vec2u(timeBlock, (timeBlock + 1u) % NOISE_BLOCKS);
  let fundamental = phasor(select(lon, lon + 360.0, lon < 0.0) / 2.0 * RADIANS_PER_DEGREE);
  var harmonic = fundamental;
  var at1MHzDb = vec2f(0.0);
  for (var term = 0u; term < LON_TERMS; term++) {
    let i = blocks * LON_TERMS + term;
    at1MHzDb += select(harmonic.y, 1.0, term == LON_TERMS - 1u) * vec2f(noiseParallel(month, lat, i.x), noiseParallel(month, lat, i.y));
    harmonic = multiply(harmonic, fundamental);
  }
  return NoiseSite(month, blocks + select(0u, NOISE_BLOCKS, lat < 0.0), localHour / 4.0 - f32(timeBlock), at1MHzDb);
}

// The median atmospheric noise of one row and its upper and lower decile deviations, all as powers.
fn atmosphericPowers(month: u32, row: u32, at1MHzDb: f32, logMHz: f32) -> vec3f {
  let spectrum = monthTables(month) + ${NOISE_SPECTRA} + 2u * row * SPECTRUM_TERMS;
  let x = vec2f(-0.75, (8.0 * exp2(logMHz) - 11.0) / 4.0);
  var scale = vec2f(0.0);
  var offset = vec2f(0.0);
  for (var i = 0u; i < SPECTRUM_TERMS; i++) {
    scale = scale * x + hfTables[spectrum + i];
    offset = offset * x + hfTables[spectrum + SPECTRUM_TERMS + i];
  }
  let deciles = monthTables(month) + ${NOISE_DECILES} + row * DECILE_TERMS;
  let decileLogMHz = min(logMHz, log10(MAX_DECILE_MHZ));
  return exp(NEPERS_PER_DB * vec3f(
    (at1MHzDb * (2.0 - scale.x) - offset.x) * scale.y + offset.y,
    polynomial(decileLogMHz, deciles, DECILE_TERMS),
    polynomial(decileLogMHz, deciles + 2u * NOISE_BLOCKS * DECILE_TERMS, DECILE_TERMS)));
}

// Median in dB and decile deviation of the log-normal that stands for three sources. P.372-14 Part 7.
fn totalNoise(fractions: vec3f, atmosphericDecileDb: f32, manMadeDecileDb: f32) -> vec2f {
  let sigmas = vec3f(vec2f(atmosphericDecileDb, manMadeDecileDb) * SIGMA_PER_DECILE_DB, GALACTIC_SIGMA);
  let meanOverMedian = exp(0.5 * sigmas * sigmas);
  let means = fractions * meanOverMedian;
  let mean = means.x + means.y + means.z;
  let excess = dot(means * means, meanOverMedian * meanOverMedian - 1.0);
  let variance = select(log(1.0 + excess / (mean * mean)), 2.0 * log(mean), atmosphericDecileDb > WIDE_DECILE_DB);
  return vec2f(dbFromPower(mean) - 0.5 * variance / NEPERS_PER_DB, sqrt(variance) / SIGMA_PER_DECILE_DB);
}

fn findP372Noise(site: NoiseSite, frequencyMHz: f32, environment: ManMadeNoise) -> P372Noise {
  let logMHz = log10(frequencyMHz);
  let atmospheric = mix(
    atmosphericPowers(site.month, site.rows.x, site.at1MHzDb.x, logMHz),
    atmosphericPowers(site.month, site.rows.y, site.at1MHzDb.y, logMHz),
    site.weight);
  let atmosphericDb = log(atmospheric) / NEPERS_PER_DB;
  let manMadeDb = environment.at1MHzDb - environment.dbPerDecade * logMHz;
  // P.372-14 eq. (13).
  let galacticDb = 52.0 - 23.0 * logMHz;
  let medians = vec3f(atmospheric.x, powerFromDb(manMadeDb), powerFromDb(galacticDb));
  let median = medians.x + medians.y + medians.z;
  let sumDb = dbFromPower(median);
  // As fractions of their sum, the powers can be squared without leaving the range of f32.
  let fractions = medians / median;
  let uppers = vec3f(atmospheric.y, powerFromDb(environment.upperDb), powerFromDb(GALACTIC_DECILE_DB));
  let lowers = vec3f(atmospheric.z, powerFromDb(environment.lowerDb), powerFromDb(GALACTIC_DECILE_DB));
  let upper = totalNoise(fractions, atmosphericDb.y, environment.upperDb);
  let lower = totalNoise(fractions, atmosphericDb.z, environment.lowerDb);
  return P372Noise(
    atmosphericDb.x, atmosphericDb.y, atmosphericDb.z,
    manMadeDb, environment.upperDb, environment.lowerDb,
    galacticDb,
    sumDb + min(upper.x, lower.x), upper.y, lower.y,
    sumDb, dbFromPower(dot(fractions, uppers)), -dbFromPower(dot(fractions, 1.0 / lowers)));
}
