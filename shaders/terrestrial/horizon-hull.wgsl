// The f32 twin of horizon-hull.ts. `hull` is the first of the hull's channels.
#include "terrestrial/profile.wgsl"

const HULL_CHANNELS = 6u;
const HULL_SLOPE = 1u;
const HULL_PREVIOUS = 2u;
const HULL_JUMP = 3u;
const HULL_SPAN = 4u;
const HULL_HORIZON = 5u;
const VERTICAL = 1e30;

fn hullHeightM(ray: Ray, hull: u32, i: u32) -> f32 { return post(ray, hull, i); }

fn bentHeightM(ray: Ray, curvature: f32, i: u32, aboveSeaM: f32) -> f32 {
  let x = distanceAt(ray, i);
  return aboveSeaM - 0.5 * curvature * x * x;
}

fn bendProfile(ray: Ray, hull: u32, curvature: f32, withClutter: bool) {
  for (var i = 0u; i < ray.count; i++) {
    var topM = groundAt(ray, i);
    if (withClutter) { topM += clutterAt(ray, i); }
    setPost(ray, hull, i, bentHeightM(ray, curvature, i, topM));
  }
}

// Whether the point (x, y) lies above the line of the hull's edge that ends on post v.
fn isAboveEdge(ray: Ray, hull: u32, v: u32, x: f32, y: f32) -> bool {
  return post(ray, hull, v) + post(ray, hull + HULL_SLOPE, v) * (x - distanceAt(ray, v)) < y;
}

fn buildHull(ray: Ray, hull: u32, startM: f32) {
  if (ray.count < 2u) { return; }
  setPost(ray, hull + HULL_PREVIOUS, 1u, 1.0);
  setPost(ray, hull + HULL_JUMP, 1u, 1.0);
  setPost(ray, hull + HULL_SPAN, 1u, 0.0);
  setPost(ray, hull + HULL_HORIZON, 1u, 1.0);
  setPost(ray, hull + HULL_SLOPE, 1u, VERTICAL);
  var steepest = 1u;
  var steepestM = post(ray, hull, 1u) - startM;
  for (var i = 2u; i < ray.count; i++) {
    let x = distanceAt(ray, i);
    let y = post(ray, hull, i);
    var v = i - 1u;
    while (isAboveEdge(ray, hull, v, x, y)) { v = u32(post(ray, hull + HULL_PREVIOUS, v)); }
    setPost(ray, hull + HULL_PREVIOUS, i, f32(v));
    setPost(ray, hull + HULL_SLOPE, i, (y - post(ray, hull, v)) / (x - distanceAt(ray, v)));
    let far = u32(post(ray, hull + HULL_JUMP, v));
    let span = post(ray, hull + HULL_SPAN, v);
    let doubled = span == post(ray, hull + HULL_SPAN, far);
    setPost(ray, hull + HULL_JUMP, i, select(f32(v), post(ray, hull + HULL_JUMP, far), doubled));
    setPost(ray, hull + HULL_SPAN, i, select(1.0, 2.0 * span + 1.0, doubled));
    if ((y - startM) * distanceAt(ray, steepest) > steepestM * x) {
      steepest = i;
      steepestM = y - startM;
    }
    setPost(ray, hull + HULL_HORIZON, i, f32(steepest));
  }
}

fn txHorizonPost(ray: Ray, hull: u32, last: u32) -> u32 { return u32(post(ray, hull + HULL_HORIZON, last - 1u)); }

fn rxHorizonPost(ray: Ray, hull: u32, last: u32, endM: f32) -> u32 {
  let x = distanceAt(ray, last);
  var v = last - 1u;
  while (isAboveEdge(ray, hull, v, x, endM)) {
    let far = u32(post(ray, hull + HULL_JUMP, v));
    v = select(u32(post(ray, hull + HULL_PREVIOUS, v)), far, isAboveEdge(ray, hull, far, x, endM));
  }
  return v;
}

fn highestAbove(ray: Ray, hull: u32, last: u32, lineSlope: f32) -> u32 {
  var v = last - 1u;
  while (post(ray, hull + HULL_SLOPE, v) < lineSlope) {
    let far = u32(post(ray, hull + HULL_JUMP, v));
    v = select(u32(post(ray, hull + HULL_PREVIOUS, v)), far, post(ray, hull + HULL_SLOPE, far) < lineSlope);
  }
  return v;
}
