// The f32 twin of log-distance.ts.
#include "terrestrial/free-space.wgsl"

struct LogDistanceSetup { frequencyMHz: f32, exponent: f32, referenceM: f32 }

fn logDistanceLossDb(setup: LogDistanceSetup, distanceM: f32, clear: bool) -> f32 {
  return freeSpaceLossDb(setup.frequencyMHz, min(distanceM, setup.referenceM))
    + 10.0 * setup.exponent * log10(max(distanceM / setup.referenceM, 1.0));
}
