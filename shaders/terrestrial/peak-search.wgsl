// The f32 twin of peak-search.ts, on `hull` and its edges.
#include "terrestrial/edge-search.wgsl"

struct PeakQuery { first: u32, last: u32, curvature: f32, baseM: f32, slope: f32, divisor: f32, divisorSlope: f32 }

fn peakScore(ray: Ray, query: PeakQuery, i: u32, heightM: f32) -> f32 {
  let x = distanceAt(ray, i);
  return (heightM - bentHeightM(ray, query.curvature, i, query.baseM) - query.slope * x) / (query.divisor - query.divisorSlope * x);
}

fn peakBound(ray: Ray, hull: u32, query: PeakQuery, middle: u32) -> f32 {
  let half = middle & (0u - middle);
  let near = max(middle - half + 1u, query.first);
  let far = min(middle + half, query.last);
  if (near > far) { return MINUS_INFINITY; }
  let heightsM = ceilingM(ray, hull, middle, vec2f(distanceAt(ray, near), distanceAt(ray, far)));
  return max(peakScore(ray, query, near, heightsM.x), peakScore(ray, query, far, heightsM.y));
}

fn searchPeaks(ray: Ray, hull: u32, query: PeakQuery, least: f32) -> f32 {
  var best = max(peakScore(ray, query, query.first, hullHeightM(ray, hull, query.first)), least);
  var pendingBlocks: array<u32, SEARCH_DEPTH>;
  var pendingBounds: array<f32, SEARCH_DEPTH>;
  var pending = 0u;
  var unseen = leafEnd(query.last);
  while (pending > 0u || unseen > query.first) {
    if (pending == 0u) {
      let size = unseen & (0u - unseen);
      pendingBlocks[0] = unseen - size / 2u;
      pendingBounds[0] = peakBound(ray, hull, query, unseen - size / 2u);
      unseen -= size;
    } else {
      pending--;
    }
    if (pendingBounds[pending] <= best) { continue; }
    let middle = pendingBlocks[pending];
    let half = middle & (0u - middle);
    if (2u * half <= LEAF_POSTS) {
      for (var i = max(middle - half + 1u, query.first); i <= min(middle + half, query.last); i++) {
        best = max(best, peakScore(ray, query, i, hullHeightM(ray, hull, i)));
      }
      continue;
    }
    let halves = vec2u(middle - half / 2u, middle + half / 2u);
    let lower = peakBound(ray, hull, query, halves.x);
    let upper = peakBound(ray, hull, query, halves.y);
    let order = select(halves.yx, halves, upper > lower);
    pendingBlocks[pending] = order.x;
    pendingBounds[pending] = min(lower, upper);
    pendingBlocks[pending + 1u] = order.y;
    pendingBounds[pending + 1u] = max(lower, upper);
    pending += 2u;
  }
  return best;
}

fn heightAboveM(ray: Ray, hull: u32, curvature: f32, first: u32, last: u32, baseM: f32, slope: f32, minM: f32) -> f32 {
  return searchPeaks(ray, hull, PeakQuery(first, last, curvature, baseM, slope, 1.0, 0.0), minM);
}

fn slopeBehind(ray: Ray, hull: u32, first: u32, eye: u32, eyeM: f32) -> f32 {
  let query = PeakQuery(first, eye - 1u, 0.0, eyeM, 0.0, distanceAt(ray, eye), 1.0);
  let horizon = rxHorizonPost(ray, hull, eye, eyeM);
  if (horizon >= first) { return peakScore(ray, query, horizon, hullHeightM(ray, hull, horizon)); }
  return searchPeaks(ray, hull, query, MINUS_INFINITY);
}
