// The f32 twin of knife-edge.ts.
#include "core/math.wgsl"

const CLEAR_NU = ${CLEAR_NU};

// P.526-15 eq. (26).
fn diffractionNu(heightM: f32, d1M: f32, d2M: f32, wavelengthM: f32) -> f32 {
  return heightM * sqrt((2.0 / wavelengthM) * (1.0 / d1M + 1.0 / d2M));
}

// P.526-15 eq. (31).
fn knifeEdgeLossDb(nu: f32) -> f32 {
  if (nu <= CLEAR_NU) { return 0.0; }
  let x = nu - 0.1;
  return 6.9 + 20.0 * log10(sqrt(x * x + 1.0) + x);
}
