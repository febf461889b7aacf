// The f32 twin of antenna.ts. A measured pattern's two cuts lie in `cuts`, one after the other.
#include "core/math.wgsl"

struct Antenna {
  azimuthDeg: f32,
  tiltDeg: f32,
  tiltSin: f32,
  tiltCos: f32,
  horizontalRate: f32,
  verticalRate: f32,
  backDb: f32,
  sideLobeDb: f32,
  maxLossDb: f32,
  cutStart: u32,
  // 0 without a measured pattern.
  horizontalSteps: u32,
  verticalSteps: u32,
}

@group(0) @binding(0) var<storage, read> cuts: array<f32>;

fn cutLossDb(start: u32, steps: u32, angleDeg: f32) -> f32 {
  let position = (angleDeg + 360.0) / 360.0 * f32(steps);
  let step = u32(position);
  return mix(cuts[start + step % steps], cuts[start + (step + 1u) % steps], fract(position));
}

fn frameLossDb(antenna: Antenna, sideDeg: f32, upDeg: f32) -> f32 {
  let offBeamDeg = upDeg + antenna.tiltDeg;
  var sumDb = min(antenna.horizontalRate * sideDeg * sideDeg, antenna.backDb)
    + min(antenna.verticalRate * offBeamDeg * offBeamDeg, antenna.sideLobeDb);
  if (antenna.horizontalSteps > 0u) {
    sumDb = cutLossDb(antenna.cutStart, antenna.horizontalSteps, sideDeg)
      + cutLossDb(antenna.cutStart + antenna.horizontalSteps, antenna.verticalSteps, -offBeamDeg);
  }
  return min(sumDb, antenna.maxLossDb);
}

fn patternLossDb(antenna: Antenna, azimuthDeg: f32, elevationDeg: f32) -> f32 {
  var sideDeg = wrapSignedDeg(azimuthDeg - antenna.azimuthDeg);
  var upDeg = elevationDeg;
  if (antenna.tiltSin != 0.0) {
    let level = preciseCos(upDeg * RADIANS_PER_DEGREE);
    let ahead = level * preciseCos(sideDeg * RADIANS_PER_DEGREE);
    let right = level * preciseSin(sideDeg * RADIANS_PER_DEGREE);
    let up = preciseSin(upDeg * RADIANS_PER_DEGREE);
    sideDeg = preciseAtan2(right, ahead * antenna.tiltCos - up * antenna.tiltSin) * DEGREES_PER_RADIAN;
    upDeg = preciseAsin(ahead * antenna.tiltSin + up * antenna.tiltCos) * DEGREES_PER_RADIAN;
  }
  return frameLossDb(antenna, sideDeg, upDeg);
}
