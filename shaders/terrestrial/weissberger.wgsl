// The f32 twin of weissberger.ts.

struct WeissbergerSetup { frequencyMHz: f32, depthM: f32 }

// Weissberger (1982), modified exponential decay.
fn foliageLossDb(frequencyMHz: f32, depthM: f32) -> f32 {
  let deep = 1.33 * pow(max(depthM, 14.0), 0.588);
  return pow(frequencyMHz / 1000.0, 0.284) * select(deep, 0.45 * depthM, depthM <= 14.0);
}

fn weissbergerLossDb(setup: WeissbergerSetup, distanceM: f32, clear: bool) -> f32 {
  return foliageLossDb(setup.frequencyMHz, min(setup.depthM, distanceM));
}
