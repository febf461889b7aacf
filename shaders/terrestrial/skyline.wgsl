// The f32 twin of skyline.ts. `sky` is the first of the skyline's channels.
#include "terrestrial/profile.wgsl"

const SKYLINE_CHANNELS = 6u;
const SKY_SLOPE = 1u;
const SKY_PREVIOUS = 2u;
const SKY_JUMP = 3u;
const SKY_SPAN = 4u;
const SKY_HORIZON = 5u;
const VERTICAL = 1e30;

fn skyHeightM(ray: Ray, sky: u32, i: u32) -> f32 { return post(ray, sky, i); }

fn bentM(ray: Ray, curvature: f32, i: u32, aboveSeaM: f32) -> f32 {
  let x = distanceAt(ray, i);
  return aboveSeaM - 0.5 * curvature * x * x;
}

fn bendSkyline(ray: Ray, sky: u32, curvature: f32, withClutter: bool) {
  for (var i = 0u; i < ray.count; i++) {
    var topM = groundAt(ray, i);
    if (withClutter) { topM += clutterAt(ray, i); }
    setPost(ray, sky, i, bentM(ray, curvature, i, topM));
  }
}

// Whether the point (x, y) lies above the line of the hull's edge that ends on post v.
fn isAboveEdge(ray: Ray, sky: u32, v: u32, x: f32, y: f32) -> bool {
  return post(ray, sky, v) + post(ray, sky + SKY_SLOPE, v) * (x - distanceAt(ray, v)) < y;
}

fn traceSkyline(ray: Ray, sky: u32, startM: f32) {
  if (ray.count < 2u) { return; }
  setPost(ray, sky + SKY_PREVIOUS, 1u, 1.0);
  setPost(ray, sky + SKY_JUMP, 1u, 1.0);
  setPost(ray, sky + SKY_SPAN, 1u, 0.0);
  setPost(ray, sky + SKY_HORIZON, 1u, 1.0);
  setPost(ray, sky + SKY_SLOPE, 1u, VERTICAL);
  var steepest = 1u;
  var steepestM = post(ray, sky, 1u) - startM;
  for (var i = 2u; i < ray.count; i++) {
    let x = distanceAt(ray, i);
    let y = post(ray, sky, i);
    var v = i - 1u;
    while (isAboveEdge(ray, sky, v, x, y)) { v = u32(post(ray, sky + SKY_PREVIOUS, v)); }
    setPost(ray, sky + SKY_PREVIOUS, i, f32(v));
    setPost(ray, sky + SKY_SLOPE, i, (y - post(ray, sky, v)) / (x - distanceAt(ray, v)));
    let far = u32(post(ray, sky + SKY_JUMP, v));
    let span = post(ray, sky + SKY_SPAN, v);
    let doubled = span == post(ray, sky + SKY_SPAN, far);
    setPost(ray, sky + SKY_JUMP, i, select(f32(v), post(ray, sky + SKY_JUMP, far), doubled));
    setPost(ray, sky + SKY_SPAN, i, select(1.0, 2.0 * span + 1.0, doubled));
    if ((y - startM) * distanceAt(ray, steepest) > steepestM * x) {
      steepest = i;
      steepestM = y - startM;
    }
    setPost(ray, sky + SKY_HORIZON, i, f32(steepest));
  }
}

fn startHorizon(ray: Ray, sky: u32, last: u32) -> u32 { return u32(post(ray, sky + SKY_HORIZON, last - 1u)); }

fn endHorizon(ray: Ray, sky: u32, last: u32, endM: f32) -> u32 {
  let x = distanceAt(ray, last);
  var v = last - 1u;
  while (isAboveEdge(ray, sky, v, x, endM)) {
    let far = u32(post(ray, sky + SKY_JUMP, v));
    v = select(u32(post(ray, sky + SKY_PREVIOUS, v)), far, isAboveEdge(ray, sky, far, x, endM));
  }
  return v;
}

fn highestAbove(ray: Ray, sky: u32, last: u32, lineSlope: f32) -> u32 {
  var v = last - 1u;
  while (post(ray, sky + SKY_SLOPE, v) < lineSlope) {
    let far = u32(post(ray, sky + SKY_JUMP, v));
    v = select(u32(post(ray, sky + SKY_PREVIOUS, v)), far, post(ray, sky + SKY_SLOPE, far) < lineSlope);
  }
  return v;
}
