// The f32 twin of summits.ts, on the skyline `sky` and its edges.
#include "terrestrial/edges.wgsl"

struct SummitQuery { first: u32, last: u32, curvature: f32, baseM: f32, slope: f32, reach: f32, closing: f32 }

fn summitScore(ray: Ray, query: SummitQuery, i: u32, heightM: f32) -> f32 {
  let x = distanceAt(ray, i);
  return (heightM - bentM(ray, query.curvature, i, query.baseM) - query.slope * x) / (query.reach - query.closing * x);
}

fn summitBound(ray: Ray, sky: u32, query: SummitQuery, middle: u32) -> f32 {
  let half = middle & (0u - middle);
  let near = max(middle - half + 1u, query.first);
  let far = min(middle + half, query.last);
  if (near > far) { return NO_REACH; }
  let heightsM = ceilingM(ray, sky, middle, vec2f(distanceAt(ray, near), distanceAt(ray, far)));
  return max(summitScore(ray, query, near, heightsM.x), summitScore(ray, query, far, heightsM.y));
}

fn searchSummits(ray: Ray, sky: u32, query: SummitQuery, least: f32) -> f32 {
  var best = max(summitScore(ray, query, query.first, skyHeightM(ray, sky, query.first)), least);
  var pendingBlocks: array<u32, SEARCH_DEPTH>;
  var pendingBounds: array<f32, SEARCH_DEPTH>;
  var pending = 0u;
  var unseen = leafEnd(query.last);
  while (pending > 0u || unseen > query.first) {
    if (pending == 0u) {
      let size = unseen & (0u - unseen);
      pendingBlocks[0] = unseen - size / 2u;
      pendingBounds[0] = summitBound(ray, sky, query, unseen - size / 2u);
      unseen -= size;
    } else {
      pending--;
    }
    if (pendingBounds[pending] <= best) { continue; }
    let middle = pendingBlocks[pending];
    let half = middle & (0u - middle);
    if (2u * half <= LEAF_POSTS) {
      for (var i = max(middle - half + 1u, query.first); i <= min(middle + half, query.last); i++) {
        best = max(best, summitScore(ray, query, i, skyHeightM(ray, sky, i)));
      }
      continue;
    }
    let halves = vec2u(middle - half / 2u, middle + half / 2u);
    let lower = summitBound(ray, sky, query, halves.x);
    let upper = summitBound(ray, sky, query, halves.y);
    let order = select(halves.yx, halves, upper > lower);
    pendingBlocks[pending] = order.x;
    pendingBounds[pending] = min(lower, upper);
    pendingBlocks[pending + 1u] = order.y;
    pendingBounds[pending + 1u] = max(lower, upper);
    pending += 2u;
  }
  return best;
}

fn heightAboveM(ray: Ray, sky: u32, curvature: f32, first: u32, last: u32, baseM: f32, slope: f32, minM: f32) -> f32 {
  return searchSummits(ray, sky, SummitQuery(first, last, curvature, baseM, slope, 1.0, 0.0), minM);
}

fn slopeBehind(ray: Ray, sky: u32, first: u32, eye: u32, eyeM: f32) -> f32 {
  let query = SummitQuery(first, eye - 1u, 0.0, eyeM, 0.0, distanceAt(ray, eye), 1.0);
  let horizon = endHorizon(ray, sky, eye, eyeM);
  if (horizon >= first) { return summitScore(ray, query, horizon, skyHeightM(ray, sky, horizon)); }
  return searchSummits(ray, sky, query, NO_REACH);
}
