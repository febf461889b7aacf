#include "hf/voacap/path-loss.wgsl"
#include "hf/voacap/reflectrix.wgsl"

const COLLISIONS = ${COLLISIONS};
const ABSORBING_KM = ${ABSORBING_KM}.0;

struct AbsorptionTerms { strength: f32, gyrofrequencyMHz: f32, foEMHz: f32, frequencyTerm: f32 }

var<private> absorption: AbsorptionTerms;

fn frequencyTerm(frequencyMHz: f32, gyrofrequencyMHz: f32) -> f32 { return pow(frequencyMHz + gyrofrequencyMHz, 1.98); }

// VOACAP's REGMOD.
fn setAbsorptionTerms(index: f32, gyroMHz: f32, foEMHz: f32) {
  absorption = AbsorptionTerms(677.2 * index, gyroMHz, foEMHz, frequencyTerm(band.frequencyMHz, gyroMHz));
}

// VOACAP's REGMOD.
fn collisions(ray: ObliqueRay) -> f32 {
  if (ray.verticalMHz > absorption.foEMHz || ray.trueHeightKm >= 88.0) { return COLLISIONS; }
  return 63.07 * exp(-2.0 * (1.0 + (ray.trueHeightKm - 70.0) / 6.0) / 4.39);
}

// VOACAP's REGMOD.
fn absorptionDb(ray: ObliqueRay) -> f32 {
  let heightKm = select(min(ray.trueHeightKm, ABSORBING_KM), ABSORBING_KM, ray.verticalMHz > absorption.foEMHz);
  return absorption.strength / ((absorption.frequencyTerm + collisions(ray)) * cosIncidence(ray.cosElevation, heightKm));
}

// VOACAP's REGMOD.
fn deviativeLossDb(ray: ObliqueRay, cosAtMirror: f32) -> f32 {
  let term = collisions(ray);
  let ratio = (frequencyTerm(ray.verticalMHz, absorption.gyrofrequencyMHz) + term) / (absorption.frequencyTerm + term);
  let lossDb = ray.deviation * ratio / cosAtMirror;
  if (ray.verticalMHz > absorption.foEMHz) { return lossDb; }
  return lossDb + pathLoss.eOffsetDb + pathLoss.eSlopeDb * log(max(ray.verticalMHz / absorption.foEMHz, pathLoss.minERatio));
}
