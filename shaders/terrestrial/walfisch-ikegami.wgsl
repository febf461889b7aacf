// The f32 twin of walfisch-ikegami.ts. COST 231 final report, §4.4.1.
#include "core/math.wgsl"

struct WalfischSetup {
  frequencyMHz: f32,
  txHeightM: f32,
  rxHeightM: f32,
  roofHeightM: f32,
  streetWidthM: f32,
  buildingSpacingM: f32,
  streetAngleDeg: f32,
  isLargeCity: u32,
  usesSight: u32,
}

fn orientationLossDb(angleDeg: f32) -> f32 {
  if (angleDeg < 35.0) { return -10.0 + 0.354 * angleDeg; }
  return select(4.0 - 0.114 * (angleDeg - 55.0), 2.5 + 0.075 * (angleDeg - 35.0), angleDeg < 55.0);
}

fn roofToStreetDb(setup: WalfischSetup) -> f32 {
  let depthM = setup.roofHeightM - setup.rxHeightM;
  let ratio = setup.frequencyMHz * depthM * depthM / setup.streetWidthM;
  return -16.9 + 10.0 * log10(ratio) + orientationLossDb(setup.streetAngleDeg);
}

fn multiScreenDb(setup: WalfischSetup, distanceKm: f32) -> f32 {
  let belowM = max(setup.roofHeightM - setup.txHeightM, 0.0);
  let shadowDb = -18.0 * log10(1.0 + max(setup.txHeightM - setup.roofHeightM, 0.0));
  let ka = 54.0 + 0.8 * belowM * min(distanceKm / 0.5, 1.0);
  let kd = 18.0 + 15.0 * belowM / setup.roofHeightM;
  let kf = -4.0 + select(0.7, 1.5, setup.isLargeCity == 1u) * (setup.frequencyMHz / 925.0 - 1.0);
  return shadowDb + ka + kd * log10(distanceKm) + kf * log10(setup.frequencyMHz) - 9.0 * log10(setup.buildingSpacingM);
}

fn walfischLossDb(setup: WalfischSetup, distanceM: f32, clear: bool) -> f32 {
  let distanceKm = distanceM / 1000.0;
  if (clear && setup.usesSight == 1u) { return 42.6 + 26.0 * log10(distanceKm) + 20.0 * log10(setup.frequencyMHz); }
  let freeDb = 32.4 + 20.0 * log10(distanceKm * setup.frequencyMHz);
  return freeDb + max(roofToStreetDb(setup) + multiScreenDb(setup, distanceKm), 0.0);
}
