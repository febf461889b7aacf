#include "core/math.wgsl"

const EARTH_RADIUS_KM = ${EARTH_RADIUS_KM}.0;
const LIGHT_KM_PER_MS = ${LIGHT_KM_PER_MS};

fn cosIncidence(cosElevation: f32, heightKm: f32) -> f32 {
  let sine = EARTH_RADIUS_KM * cosElevation / (EARTH_RADIUS_KM + heightKm);
  return sqrt((1.0 - sine) * (1.0 + sine));
}

fn halfHopArc(elevation: f32, cosElevation: f32, heightKm: f32) -> f32 {
  return preciseAcos(EARTH_RADIUS_KM * cosElevation / (EARTH_RADIUS_KM + heightKm)) - elevation;
}

fn hopElevation(sinHalfArc: f32, cosHalfArc: f32, virtualHeightKm: f32) -> f32 {
  return preciseAtan2(cosHalfArc - EARTH_RADIUS_KM / (EARTH_RADIUS_KM + virtualHeightKm), sinHalfArc);
}

fn hopCosElevation(sinHalfArc: f32, cosHalfArc: f32, virtualHeightKm: f32) -> f32 {
  let rise = cosHalfArc - EARTH_RADIUS_KM / (EARTH_RADIUS_KM + virtualHeightKm);
  return sinHalfArc / sqrt(sinHalfArc * sinHalfArc + rise * rise);
}

// VOACAP's CURMUF.
fn minHops(arc: f32, minElevation: f32, virtualHeightKm: f32) -> f32 {
  return floor(0.5 * arc / halfHopArc(minElevation, preciseCos(minElevation), virtualHeightKm)) + 1.0;
}

// VOACAP's FINDF and CURMUF.
fn curvatureCorrectionKm(horizontalRatio: f32, trueHeightKm: f32, virtualHeightKm: f32) -> f32 {
  let retardation = (virtualHeightKm - trueHeightKm) / EARTH_RADIUS_KM;
  return horizontalRatio * retardation * (trueHeightKm + 2.0 * (EARTH_RADIUS_KM + trueHeightKm) * retardation);
}
