// The f32 twin of delta-bullington.ts.
#include "terrestrial/p526/bullington.wgsl"
#include "terrestrial/p526/sea-fraction.wgsl"
#include "terrestrial/p526/smooth-surface.wgsl"

const DELTA_SURFACE = MODEL_CHANNEL + BULLINGTON_CHANNELS;
const DELTA_SEA = DELTA_SURFACE + SMOOTH_SURFACE_CHANNELS;

struct DeltaBullingtonSetup { wave: WaveParams, radiusM: f32, txHeightM: f32, rxHeightM: f32 }

// P.526-15 eq. (66).
fn smoothEarthDeltaDb(wave: WaveParams, seaFraction: f32, ray: Ray, last: u32, radiusM: f32, h1: f32, h2: f32) -> f32 {
  let sphereDb = sphericalEarthLossDb(wave, seaFraction, radiusM, distanceAt(ray, last), h1, h2);
  if (sphereDb <= 0.0) { return 0.0; }
  return max(sphereDb - smoothBullingtonLossDb(ray, last, radiusM, h1, h2, wave.wavelengthM), 0.0);
}

fn deltaBullingtonPrepare(setup: DeltaBullingtonSetup, ray: Ray) {
  let txM = groundAt(ray, 0u) + setup.txHeightM;
  prepareBullington(ray, MODEL_CHANNEL, setup.radiusM, txM, true);
  prepareSmoothSurface(ray, DELTA_SURFACE, txM);
  prepareSeaFraction(ray, DELTA_SEA);
}

fn deltaBullingtonSolve(setup: DeltaBullingtonSetup, ray: Ray, last: u32) -> PathLoss {
  let txM = groundAt(ray, 0u) + setup.txHeightM;
  let rxM = groundAt(ray, last) + setup.rxHeightM;
  let surface = fitSmoothSurface(ray, DELTA_SURFACE, last, txM, rxM);
  let edgeDb = bullingtonLossDb(ray, MODEL_CHANNEL, setup.radiusM, last, txM, rxM, setup.wave.wavelengthM);
  let seaFraction = post(ray, DELTA_SEA, last);
  let deltaDb = smoothEarthDeltaDb(setup.wave, seaFraction, ray, last, setup.radiusM, txM - surface.txM, rxM - surface.rxM);
  return PathLoss(edgeDb + deltaDb, 0u);
}
