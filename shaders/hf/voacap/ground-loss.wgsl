#include "hf/voacap/system.wgsl"

fn fresnelLossDb(permittivity: f32, conduction: f32, cosElevation: f32) -> f32 {
  let sine = sqrt((1.0 - cosElevation) * (1.0 + cosElevation));
  let real = permittivity - cosElevation * cosElevation;
  let a = sqrt((sqrt(real * real + conduction * conduction) + real) / 2.0);
  let b = conduction / (2.0 * a);
  let horizontal = (squared(sine - a) + b * b) / (squared(sine + a) + b * b);
  let c = permittivity * sine;
  let d = conduction * sine;
  let vertical = (squared(c - a) + squared(d - b)) / (squared(c + a) + squared(d + b));
  return -dbFromPower((horizontal + vertical) / 2.0);
}

// VOACAP's GAIN.
fn groundLossDb(landFraction: f32, cosElevation: f32, frequencyMHz: f32) -> f32 {
  if (cosElevation >= 1.0) { return 6.0; }
  let perSiemens = 18000.0 / frequencyMHz;
  return mix(fresnelLossDb(80.0, 5.0 * perSiemens, cosElevation), fresnelLossDb(4.0, 0.001 * perSiemens, cosElevation), landFraction);
}
