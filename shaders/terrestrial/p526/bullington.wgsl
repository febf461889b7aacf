// The f32 twin of bullington.ts.
#include "terrestrial/edge-search.wgsl"
#include "terrestrial/p526/knife-edge.wgsl"
#include "terrestrial/p526/spherical-earth.wgsl"

const BULLINGTON_CHANNELS = HULL_CHANNELS + EDGE_CHANNELS;

// P.526-15 eq. (57).
fn correctedLossDb(nu: f32, lengthM: f32) -> f32 {
  let lossDb = knifeEdgeLossDb(nu);
  return lossDb + (1.0 - exp(-lossDb / 6.0)) * (10.0 + 0.00002 * lengthM);
}

// P.526-15 eqs. (54) and (55), reduced.
fn crossingNu(txSlope: f32, rxSlope: f32, lengthM: f32, wavelengthM: f32) -> f32 {
  return sqrt(2.0 * lengthM * max(txSlope * rxSlope, 0.0) / wavelengthM);
}

fn prepareBullington(ray: Ray, hull: u32, radiusM: f32, txM: f32, withClutter: bool) {
  bendProfile(ray, hull, 1.0 / radiusM, withClutter);
  buildHull(ray, hull, txM);
  buildEdgeSearch(ray, hull);
}

// P.526-15 §4.5.1.
fn bullingtonLossDb(ray: Ray, hull: u32, radiusM: f32, last: u32, txM: f32, rxM: f32, wavelengthM: f32) -> f32 {
  if (last < 2u) { return 0.0; }
  let lengthM = distanceAt(ray, last);
  let endM = bentHeightM(ray, 1.0 / radiusM, last, rxM);
  let raySlope = (endM - txM) / lengthM;
  let near = txHorizonPost(ray, hull, last);
  let txSlope = (hullHeightM(ray, hull, near) - txM) / distanceAt(ray, near) - raySlope;
  if (txSlope < 0.0) {
    let edge = dominantEdge(ray, hull, 0u, txM, last, endM, intrusionFromNu(CLEAR_NU, lengthM, wavelengthM));
    return select(correctedLossDb(nuFromIntrusion(edge.intrusion, lengthM, wavelengthM), lengthM), 0.0, edge.post == 0u);
  }
  let far = rxHorizonPost(ray, hull, last, endM);
  let rxSlope = (hullHeightM(ray, hull, far) - endM) / (lengthM - distanceAt(ray, far)) + raySlope;
  return correctedLossDb(crossingNu(txSlope, rxSlope, lengthM, wavelengthM), lengthM);
}

// The distances of the two posts beside a place, kept between the antennas.
fn innerPosts(ray: Ray, last: u32, rangeM: f32) -> vec2f {
  let before = clamp(postBefore(ray, max(rangeM, 0.0)), 1u, last - 1u);
  return vec2f(distanceAt(ray, before), distanceAt(ray, min(before + 1u, last - 1u)));
}

fn bulgeAboveRayM(x: vec2f, d: f32, radiusM: f32, h1: f32, h2: f32) -> vec2f {
  return x * (d - x) / (2.0 * radiusM) - (h1 * (d - x) + h2 * x) / d;
}

fn smoothBullingtonLossDb(ray: Ray, last: u32, radiusM: f32, h1: f32, h2: f32, wavelengthM: f32) -> f32 {
  if (last < 2u) { return 0.0; }
  let d = distanceAt(ray, last);
  let near = innerPosts(ray, last, sqrt(2.0 * radiusM * h1));
  let txSlopes = bulgeAboveRayM(near, d, radiusM, h1, h2) / near;
  let txSlope = max(txSlopes.x, txSlopes.y);
  let clear = txSlope < 0.0;
  let x = innerPosts(ray, last, select(d - sqrt(2.0 * radiusM * h2), d * reflectionFraction(radiusM, d, h1, h2), clear));
  let aboveM = bulgeAboveRayM(x, d, radiusM, h1, h2);
  let peaks = select(aboveM / (d - x), aboveM * sqrt(2.0 * d / (wavelengthM * x * (d - x))), clear);
  let peak = max(peaks.x, peaks.y);
  return correctedLossDb(select(crossingNu(txSlope, peak, d, wavelengthM), peak, clear), d);
}
