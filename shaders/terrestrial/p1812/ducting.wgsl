// The f32 twin of ducting.ts. In each vector x is the transmitter's and y the receiver's.
#include "terrestrial/p1812/climate.wgsl"
#include "terrestrial/p1812/setup.wgsl"

const DUCTING_SEA_FRACTION = ${DUCTING_SEA_FRACTION};
const SMOOTH_M = f32(${SMOOTH_M});
const MAX_COAST_GAIN_DB = 12.0;
const SHIELDING_DB_PER_MRAD = 0.264;

struct P1812Path {
  distanceKm: f32,
  seaFraction: f32,
  antennasM: vec2f,
  anglesMrad: vec2f,
  horizonsKm: vec2f,
  effectiveM: vec2f,
  roughnessM: f32,
}

// Eq. (51).
fn ductDbPerMrad(setup: P1812Setup) -> f32 { return 5e-8 * setup.radiusM; }

// Eq. (84).
fn angularDistanceMrad(setup: P1812Setup, path: P1812Path) -> f32 {
  return 1e6 * path.distanceKm / setup.radiusM + path.anglesMrad.x + path.anglesMrad.y;
}

// Eqs. (47) and (50).
fn couplingLossDb(setup: P1812Setup, path: P1812Path) -> f32 {
  let shieldsMrad = max(path.anglesMrad - 0.1 * path.horizonsKm, vec2f(0.0));
  let shielding = 1.0 + 0.361 * shieldsMrad * sqrt(setup.frequencyGHz * path.horizonsKm);
  let shieldMrad = shieldsMrad.x + shieldsMrad.y;
  let angleMrad = angularDistanceMrad(setup, path) - shieldMrad;
  return setup.couplingDb
    + 20.0 * log10(shielding.x * shielding.y * (path.horizonsKm.x + path.horizonsKm.y) / path.distanceKm)
    + setup.wave.frequencyRoot * (SHIELDING_DB_PER_MRAD * shieldMrad + ductDbPerMrad(setup) * angleMrad);
}

fn minClearCouplingDb(setup: P1812Setup, path: P1812Path) -> f32 {
  let upMrad = max(path.anglesMrad.x, 0.0) + max(path.anglesMrad.y, 0.0);
  let savedDbPerMrad = max(ductDbPerMrad(setup) - SHIELDING_DB_PER_MRAD, 0.0);
  let angleDb = ductDbPerMrad(setup) * angularDistanceMrad(setup, path) - savedDbPerMrad * upMrad;
  return setup.couplingDb + setup.wave.frequencyRoot * angleDb;
}

// Eq. (49).
fn coastGainDb(coastKm: f32, horizonKm: f32, antennaM: f32) -> f32 {
  if (coastKm > 5.0 || coastKm > horizonKm) { return 0.0; }
  return 6.0 * exp(-0.25 * coastKm * coastKm) / (1.0 + exp(min(0.14 * (antennaM - 50.0), 40.0)));
}

// Eqs. (53) to (56).
fn timeLossDb(setup: P1812Setup, path: P1812Path, climate: PathClimate) -> f32 {
  let d = path.distanceKm;
  let alpha = max(-0.6 - 3.5e-9 * pow(d, 3.1) * climate.inlandFactor, -3.4);
  let roots = sqrt(path.effectiveM.x) + sqrt(path.effectiveM.y);
  let logMu2 = min(alpha * log(5e5 * d * d / (setup.radiusM * roots * roots)), 0.0);
  let betweenKm = min(d - path.horizonsKm.x - path.horizonsKm.y, 40.0);
  let logMu3 = -4.6e-5 * (path.roughnessM - SMOOTH_M) * (43.0 + 6.0 * betweenKm);
  let logBeta = climate.logBeta0 + (logMu2 + logMu3) / log(10.0);
  let fading = (9.51 - 4.8 * logBeta + 0.198 * logBeta * logBeta) * 1e-6 * pow(d, 1.13);
  let gamma = 1.076 * exp(-1.012 * log(2.0058 - logBeta) - fading);
  let logRatio = setup.logTimeRatio + log10(50.0) - logBeta;
  return -12.0 + (1.2 + 3.7e-3 * d) * logRatio + 12.0 * exp10(gamma * logRatio);
}

fn minTimeAndCoastDb(setup: P1812Setup, path: P1812Path) -> f32 {
  let timeDb = (1.2 + 3.7e-3 * path.distanceKm) * setup.minLogRatio - select(0.0, 12.0, setup.minLogRatio < 0.0);
  return timeDb - select(0.0, MAX_COAST_GAIN_DB, path.seaFraction >= DUCTING_SEA_FRACTION);
}
