// The f32 twin of rooftop-diffraction.ts. A hull's vertices lie in `hulls`, from its `start` on.
#include "terrestrial/p526/knife-edge.wgsl"

const NO_HORIZON = -1e30;

@group(0) @binding(9) var<storage, read_write> hulls: array<vec2f>;

struct RooftopDiffraction { start: u32, capacity: u32, count: u32, horizonSlope: f32, horizonX: f32, horizonIsGround: bool }

fn newRooftopDiffraction(start: u32, capacity: u32) -> RooftopDiffraction { return RooftopDiffraction(start, capacity, 0u, NO_HORIZON, 0.5, true); }

// P.526-15 eq. (26).
fn edgeNu(top: vec2f, end: vec2f, wavelengthM: f32) -> f32 {
  return (top.y - end.y * top.x / end.x) * sqrt(2.0 * end.x / (wavelengthM * top.x * (end.x - top.x)));
}

fn addTop(roof: ptr<function, RooftopDiffraction>, top: vec2f, isGround: bool) {
  var count = min((*roof).count, (*roof).capacity - 1u);
  for (; count > 1u; count--) {
    let base = hulls[(*roof).start + count - 2u];
    let edge = hulls[(*roof).start + count - 1u] - base;
    if (edge.y * (top.x - base.x) > (top.y - base.y) * edge.x) { break; }
  }
  hulls[(*roof).start + count] = top;
  (*roof).count = count + 1u;
  if (top.y <= (*roof).horizonSlope * top.x) { return; }
  (*roof).horizonSlope = top.y / top.x;
  (*roof).horizonX = top.x;
  (*roof).horizonIsGround = isGround;
}

// After P.526-15 §4.3.
fn rooftopLossDb(roof: RooftopDiffraction, end: vec2f, wavelengthM: f32) -> f32 {
  if (roof.count == 0u) { return 0.0; }
  var low = roof.start;
  for (var high = roof.start + roof.count - 1u; low < high;) {
    let middle = (low + high) >> 1u;
    let here = hulls[middle] - end;
    let next = hulls[middle + 1u] - end;
    if (next.y * here.x < here.y * next.x) { low = middle + 1u; } else { high = middle; }
  }
  let far = hulls[low];
  let near = vec2f(roof.horizonX, roof.horizonSlope * roof.horizonX);
  let farNu = edgeNu(far, end, wavelengthM);
  let nearNu = select(edgeNu(near, end, wavelengthM), CLEAR_NU, roof.horizonIsGround && farNu <= 0.0);
  let mainDb = knifeEdgeLossDb(max(nearNu, farNu));
  if (farNu <= 0.0 || far.x <= near.x) { return mainDb; }
  let secondNu = select(edgeNu(near, far, wavelengthM), edgeNu(far - near, end - near, wavelengthM), nearNu > farNu);
  return mainDb + knifeEdgeLossDb(secondNu) - knifeEdgeLossDb(0.0);
}
