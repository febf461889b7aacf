// The f32 twin of free-space.ts.
#include "core/math.wgsl"

const SPEED_OF_LIGHT_M_MHZ = ${SPEED_OF_LIGHT_M_MHZ};

// ITU-R P.525-4 eq. (3).
fn freeSpaceLossDb(frequencyMHz: f32, distanceM: f32) -> f32 {
  return 20.0 * log10(4.0 * PI / SPEED_OF_LIGHT_M_MHZ * distanceM * frequencyMHz);
}

struct UnobstructedSetup { frequencyMHz: f32 }

fn unobstructedLossDb(setup: UnobstructedSetup, distanceM: f32, clear: bool) -> f32 {
  return freeSpaceLossDb(setup.frequencyMHz, distanceM);
}
