// The f32 twin of p2108.ts.
#include "core/math.wgsl"
#include "terrestrial/p526/knife-edge.wgsl"

// P.2108-1 eqs. (2c) to (2g).
fn clutterEdgeNu(frequencyMHz: f32, depthM: f32, streetWidthM: f32) -> f32 {
  let angleDeg = preciseAtan2(depthM, streetWidthM) * DEGREES_PER_RADIAN;
  return 0.342 * sqrt(frequencyMHz * 1e-3 * depthM * angleDeg);
}

// P.2108-1 §3.1.
fn heightGainLossDb(frequencyMHz: f32, heightM: f32, clutterHeightM: f32, streetWidthM: f32, isOpen: bool) -> f32 {
  if (heightM >= clutterHeightM) { return 0.0; }
  if (isOpen) { return (21.8 + 6.2 * log10(frequencyMHz * 1e-3)) * log10(clutterHeightM / heightM); }
  return knifeEdgeLossDb(clutterEdgeNu(frequencyMHz, clutterHeightM - heightM, streetWidthM)) - 6.03;
}

// P.2108-1 eqs. (3) to (5).
fn uncappedClutterLossDb(frequencyMHz: f32, distanceKm: f32, deviate: f32) -> f32 {
  let logFrequency = log10(frequencyMHz * 1e-3);
  let longDb = 33.0 - 2.0 * log10(exp10(4.0 - 5.0 * logFrequency) + 1.0);
  let shortDb = 32.98 + 23.9 * log10(distanceKm) + 3.0 * logFrequency;
  let shortWeight = exp10(0.2 * (longDb - shortDb));
  let sigmaDb = sqrt((16.0 + 36.0 * shortWeight) / (1.0 + shortWeight));
  return longDb - 5.0 * log10(1.0 + shortWeight) - sigmaDb * deviate;
}

struct StatisticalClutterSetup { frequencyMHz: f32, deviate: f32 }

// P.2108-1 §3.2.
fn statisticalClutterLossDb(setup: StatisticalClutterSetup, distanceM: f32, clear: bool) -> f32 {
  let capDb = uncappedClutterLossDb(setup.frequencyMHz, 2.0, setup.deviate);
  let lossDb = min(uncappedClutterLossDb(setup.frequencyMHz, distanceM / 1000.0, setup.deviate), capDb);
  return select(lossDb, max(lossDb, 0.0), distanceM < 1000.0 * ${MIN_DISTANCE_KM});
}

struct SlantClutterSetup { frequencyMHz: f32, elevationDeg: f32, rarity: f32, deviate: f32 }

// P.2108-1 §3.3.
fn slantClutterLossDb(setup: SlantClutterSetup, distanceM: f32, clear: bool) -> f32 {
  let lowness = 1.0 - setup.elevationDeg / 90.0;
  let cotangent = preciseTan((90.0 - setup.elevationDeg) * RADIANS_PER_DEGREE - 0.05 * lowness);
  let base = max(93.0 * pow(setup.frequencyMHz * 1e-3, 0.175) * setup.rarity * cotangent, 1e-30);
  return pow(base, 0.5 * lowness) - 1.0 - 0.6 * setup.deviate;
}

struct HeightGainClutterSetup { frequencyMHz: f32, heightM: f32, clutterHeightM: f32, streetWidthM: f32, isOpen: u32 }

fn heightGainClutterLossDb(setup: HeightGainClutterSetup, distanceM: f32, clear: bool) -> f32 {
  return heightGainLossDb(setup.frequencyMHz, setup.heightM, setup.clutterHeightM, setup.streetWidthM, setup.isOpen == 1u);
}
