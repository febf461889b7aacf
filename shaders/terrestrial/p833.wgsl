// The f32 twin of p833.ts. A wood's two constants come from `woodlandAttenuation` there.
#include "core/math.wgsl"

// P.833 eq. (1).
fn woodlandLossDb(depthM: f32, dbPerM: f32, maxDb: f32) -> f32 {
  return maxDb * (1.0 - exp(-depthM * dbPerM / maxDb));
}

struct WoodSetup { dbPerM: f32, maxDb: f32, depthM: f32 }

fn woodLossDb(setup: WoodSetup, distanceM: f32, clear: bool) -> f32 {
  return woodlandLossDb(min(setup.depthM, distanceM), setup.dbPerM, setup.maxDb);
}

struct CanopySetup { frequencyMHz: f32, depthM: f32, elevationDeg: f32, treeFactor: f32, months: f32 }

// P.833 §2.2.
fn canopyLossDb(setup: CanopySetup, distanceM: f32, clear: bool) -> f32 {
  let exponent = (0.30281 - 0.003624 * setup.months) * pow(setup.frequencyMHz * 1e-3, 0.0013118 - 0.026236 * setup.months);
  let lossDb = setup.treeFactor * pow(setup.frequencyMHz, exponent) * log10(setup.depthM) * pow(setup.elevationDeg + 0.01, -0.12) - 4.0;
  return max(lossDb, 0.0);
}
