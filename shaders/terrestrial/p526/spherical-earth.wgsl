// The f32 twin of spherical-earth.ts.
#include "core/math.wgsl"

const DB_PER_NEPER = 20.0 / log(10.0);
const TWO_DB = pow(10.0, 2.0 / 20.0);

struct WaveParams { wavelengthM: f32, frequencyRoot: f32, landAdmittance: f32, seaAdmittance: f32 }

// P.526-15 eqs. (18) and (18a), in nepers.
fn heightGain(b: f32, least: f32) -> f32 {
  if (b <= 2.0) { return log(max(b + 0.1 * b * b * b, least)); }
  let root = sqrt(b - 1.1);
  return max((17.6 * root - 8.0) / DB_PER_NEPER - 0.5 * log(root), log(least));
}

// P.526-15 §3.1.1.2.
fn firstTermOverDb(wave: WaveParams, ground: f32, radiusRoot: f32, d: f32, h1: f32, h2: f32) -> f32 {
  let k = ground / radiusRoot;
  let k2 = k * k;
  let beta = (1.0 + 1.6 * k2 + 0.67 * k2 * k2) / (1.0 + 4.5 * k2 + 1.53 * k2 * k2);
  let x = 0.02188 * beta * wave.frequencyRoot * d / (radiusRoot * radiusRoot);
  let perMetre = 0.9575 * beta * beta * wave.frequencyRoot * wave.frequencyRoot / radiusRoot;
  let gains = heightGain(perMetre * h1, TWO_DB * k) + heightGain(perMetre * h2, TWO_DB * k);
  let logX = log(x);
  if (x >= 1.6) { return 17.6 * x - 11.0 - DB_PER_NEPER * (logX / 2.0 + gains); }
  return 5.6488 * exp(1.425 * logX) + DB_PER_NEPER * (logX - gains);
}

fn firstTermDb(wave: WaveParams, seaFraction: f32, radiusM: f32, d: f32, h1: f32, h2: f32) -> f32 {
  let radiusRoot = pow(radiusM / 1000.0, 1.0 / 3.0);
  let landDb = firstTermOverDb(wave, wave.landAdmittance, radiusRoot, d, h1, h2);
  if (seaFraction == 0.0) { return landDb; }
  return mix(landDb, firstTermOverDb(wave, wave.seaAdmittance, radiusRoot, d, h1, h2), seaFraction);
}

// P.526-15 eqs. (22a) to (22e).
fn reflectionFraction(radiusM: f32, d: f32, h1: f32, h2: f32) -> f32 {
  let c = (h1 - h2) / (h1 + h2);
  let m = d * d / (4.0 * radiusM * (h1 + h2));
  let scale = sqrt(3.0 * m / (m + 1.0));
  let b = 2.0 / scale * preciseSin(preciseAsin(1.5 * c * scale / (m + 1.0)) / 3.0);
  return (1.0 + b) / 2.0;
}

// P.526-15 §3.2.
fn sphericalEarthLossDb(wave: WaveParams, seaFraction: f32, radiusM: f32, d: f32, h1: f32, h2: f32) -> f32 {
  let roots = sqrt(h1) + sqrt(h2);
  let grazingRadiusM = d * d / (2.0 * roots * roots);
  let lossDb = firstTermDb(wave, seaFraction, min(radiusM, grazingRadiusM), d, h1, h2);
  if (grazingRadiusM >= radiusM) { return lossDb; }
  let d1 = d * reflectionFraction(radiusM, d, h1, h2);
  let d2 = d - d1;
  let clearanceM = ((h1 - d1 * d1 / (2.0 * radiusM)) * d2 + (h2 - d2 * d2 / (2.0 * radiusM)) * d1) / d;
  let neededM = 17.456 * sqrt(max(d1 * d2, 0.0) * wave.wavelengthM / (1000.0 * d));
  if (clearanceM >= neededM) { return 0.0; }
  return (1.0 - clearanceM / neededM) * max(lossDb, 0.0);
}
