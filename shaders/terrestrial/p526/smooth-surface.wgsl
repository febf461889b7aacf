// The f32 twin of smooth-surface.ts. The running integrals are kept after the channels of `hull`.
#include "terrestrial/horizon-hull.wgsl"

const SMOOTH_SURFACE_CHANNELS = HULL_CHANNELS + 2u;

struct SmoothSurface { fittedTxM: f32, fittedRxM: f32, txM: f32, rxM: f32 }

fn prepareSmoothSurface(ray: Ray, hull: u32, txAntennaM: f32) {
  let baseM = groundAt(ray, 0u);
  var area = 0.0;
  var moment = 0.0;
  var h0 = 0.0;
  for (var i = 1u; i < ray.count; i++) {
    let x0 = distanceAt(ray, i - 1u);
    let x1 = distanceAt(ray, i);
    let h1 = groundAt(ray, i) - baseM;
    area += (x1 - x0) * (h1 + h0);
    moment += (x1 - x0) * (h1 * (2.0 * x1 + x0) + h0 * (x1 + 2.0 * x0));
    setPost(ray, hull + HULL_CHANNELS, i, area);
    setPost(ray, hull + HULL_CHANNELS + 1u, i, moment);
    h0 = h1;
  }
  bendProfile(ray, hull, 0.0, false);
  buildHull(ray, hull, txAntennaM);
}

// P.526-15 §4.5.2.
fn fitSmoothSurface(ray: Ray, hull: u32, last: u32, txAntennaM: f32, rxAntennaM: f32) -> SmoothSurface {
  let d = distanceAt(ray, last);
  let area = post(ray, hull + HULL_CHANNELS, last);
  let moment = post(ray, hull + HULL_CHANNELS + 1u, last);
  let fitted = groundAt(ray, 0u) + vec2f(2.0 * area * d - moment, moment - area * d) / (d * d);
  var dropM = vec2f(0.0);
  if (last >= 2u) {
    let raySlope = (rxAntennaM - txAntennaM) / d;
    let near = txHorizonPost(ray, hull, last);
    let txSlope = (groundAt(ray, near) - txAntennaM) / distanceAt(ray, near) - raySlope;
    if (txSlope > 0.0) {
      let top = highestAbove(ray, hull, last, raySlope);
      let far = rxHorizonPost(ray, hull, last, rxAntennaM);
      let obstructionM = groundAt(ray, top) - txAntennaM - raySlope * distanceAt(ray, top);
      let rxSlope = max((groundAt(ray, far) - rxAntennaM) / (d - distanceAt(ray, far)) + raySlope, 0.0);
      dropM = obstructionM * vec2f(txSlope, rxSlope) / (txSlope + rxSlope);
    }
  }
  let lowered = min(fitted - dropM, vec2f(groundAt(ray, 0u), groundAt(ray, last)));
  return SmoothSurface(fitted.x, fitted.y, lowered.x, lowered.y);
}
