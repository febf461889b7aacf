// The f32 twin of two-ray.ts.
#include "terrestrial/free-space.wgsl"

struct TwoRaySetup { frequencyMHz: f32, txHeightM: f32, rxHeightM: f32, lobes: u32 }

fn planeEarthLossDb(frequencyMHz: f32, distanceM: f32, h1: f32, h2: f32) -> f32 {
  return max(freeSpaceLossDb(frequencyMHz, distanceM), 20.0 * log10(distanceM * distanceM / (h1 * h2)));
}

fn interferenceLossDb(frequencyMHz: f32, distanceM: f32, h1: f32, h2: f32) -> f32 {
  let directM = length(vec2f(distanceM, h1 - h2));
  let reflectedM = length(vec2f(distanceM, h1 + h2));
  let detourM = 4.0 * h1 * h2 / (directM + reflectedM);
  let sine = preciseSin(PI * detourM * frequencyMHz / SPEED_OF_LIGHT_M_MHZ);
  let imbalance = detourM / reflectedM;
  let power = imbalance * imbalance + 4.0 * (directM / reflectedM) * sine * sine;
  return freeSpaceLossDb(frequencyMHz, directM) - 10.0 * log10(power);
}

fn twoRayLossDb(setup: TwoRaySetup, distanceM: f32, clear: bool) -> f32 {
  if (setup.lobes == 1u) { return interferenceLossDb(setup.frequencyMHz, distanceM, setup.txHeightM, setup.rxHeightM); }
  return planeEarthLossDb(setup.frequencyMHz, distanceM, setup.txHeightM, setup.rxHeightM);
}
