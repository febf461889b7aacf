// The f32 twin of edge-search.ts. The bulges are kept in the channel after those of `hull`.
#include "terrestrial/horizon-hull.wgsl"

const EDGE_CHANNELS = 1u;
const LEAF_POSTS = ${LEAF_POSTS}u;
const SEARCH_DEPTH = ${SEARCH_DEPTH};
const MINUS_INFINITY = -1e30;

// `post` is 0 when there is no edge.
struct Edge { post: u32, intrusion: f32 }
struct EdgeRay { first: u32, last: u32, startM: f32, lengthM: f32, fromM: f32, slope: f32 }

fn upperBulgeM(ray: Ray, hull: u32, middle: u32, half: u32) -> f32 {
  let room = ray.count - 1u - middle;
  if (room < 2u) { return 0.0; }
  return post(ray, hull + HULL_CHANNELS, middle + min(half >> 1u, 1u << firstLeadingBit(room - 1u)));
}

fn buildEdgeSearch(ray: Ray, hull: u32) {
  let end = ray.count - 1u;
  for (var half = 1u; half < end; half *= 2u) {
    for (var middle = half; middle < end; middle += 2u * half) {
      let low = middle - half;
      let high = min(middle + half, end);
      let along = (distanceAt(ray, middle) - distanceAt(ray, low)) / (distanceAt(ray, high) - distanceAt(ray, low));
      let aboveChord = hullHeightM(ray, hull, middle) - mix(hullHeightM(ray, hull, low), hullHeightM(ray, hull, high), along);
      var inner = 0.0;
      if (half > 1u) {
        inner = max(post(ray, hull + HULL_CHANNELS, middle - half / 2u), upperBulgeM(ray, hull, middle, half));
      }
      setPost(ray, hull + HULL_CHANNELS, middle, inner + max(aboveChord, 0.0));
    }
  }
}

fn leafEnd(i: u32) -> u32 { return (i + LEAF_POSTS - 1u) & (0u - LEAF_POSTS); }

// At two distances within the block.
fn ceilingM(ray: Ray, hull: u32, middle: u32, x: vec2f) -> vec2f {
  let half = middle & (0u - middle);
  let low = middle - half;
  let high = min(middle + half, ray.count - 1u);
  let along = (x - distanceAt(ray, low)) / (distanceAt(ray, high) - distanceAt(ray, low));
  let lowM = hullHeightM(ray, hull, low);
  return lowM + (hullHeightM(ray, hull, high) - lowM) * along + upperBulgeM(ray, hull, low, 2u * half);
}

fn intrusionAt(heightM: f32, x: f32, lengthM: f32) -> f32 { return heightM * abs(heightM) / (x * (lengthM - x)); }

fn edgeBound(ray: Ray, hull: u32, line: EdgeRay, middle: u32) -> f32 {
  let half = middle & (0u - middle);
  let low = middle - half;
  let first = max(low + 1u, line.first);
  let last = min(middle + half, line.last);
  if (first > last) { return MINUS_INFINITY; }
  let high = min(middle + half, ray.count - 1u);
  let lowM = hullHeightM(ray, hull, low);
  let chordSlope = (hullHeightM(ray, hull, high) - lowM) / (distanceAt(ray, high) - distanceAt(ray, low));
  let bulgeM = upperBulgeM(ray, hull, low, 2u * half);
  let atStart = lowM + bulgeM - chordSlope * (distanceAt(ray, low) - line.startM) - line.fromM;
  let gain = chordSlope - line.slope;
  let atEnd = atStart + gain * line.lengthM;
  var near = distanceAt(ray, first) - line.startM;
  var far = distanceAt(ray, last) - line.startM;
  if (atStart < 0.0 && atEnd < 0.0) {
    near = clamp(line.lengthM * atStart / (atStart + atEnd), near, far);
    far = near;
  }
  return max(intrusionAt(atStart + gain * near, near, line.lengthM), intrusionAt(atStart + gain * far, far, line.lengthM));
}

fn dominantEdge(ray: Ray, hull: u32, start: u32, fromM: f32, end: u32, toM: f32, minIntrusion: f32) -> Edge {
  var best = Edge(0u, minIntrusion);
  if (end - start < 2u) { return best; }
  let startM = distanceAt(ray, start);
  let lengthM = distanceAt(ray, end) - startM;
  let line = EdgeRay(start + 1u, end - 1u, startM, lengthM, fromM, (toM - fromM) / lengthM);
  let centre = (start + end) >> 1u;
  let centreM = distanceAt(ray, centre) - startM;
  let centreIntrusion = intrusionAt(hullHeightM(ray, hull, centre) - fromM - line.slope * centreM, centreM, lengthM);
  if (centreIntrusion > minIntrusion) { best = Edge(centre, centreIntrusion); }
  var pendingBlocks: array<u32, SEARCH_DEPTH>;
  var pendingBounds: array<f32, SEARCH_DEPTH>;
  var pending = 0u;
  var unseen = leafEnd(end - 1u);
  while (pending > 0u || unseen > start) {
    if (pending == 0u) {
      let size = unseen & (0u - unseen);
      pendingBlocks[0] = unseen - size / 2u;
      pendingBounds[0] = edgeBound(ray, hull, line, unseen - size / 2u);
      unseen -= size;
    } else {
      pending--;
    }
    if (pendingBounds[pending] <= best.intrusion) { continue; }
    let middle = pendingBlocks[pending];
    let half = middle & (0u - middle);
    if (2u * half <= LEAF_POSTS) {
      for (var i = max(middle - half + 1u, line.first); i <= min(middle + half, line.last); i++) {
        let x = distanceAt(ray, i) - startM;
        let own = intrusionAt(hullHeightM(ray, hull, i) - fromM - line.slope * x, x, lengthM);
        if (own > best.intrusion) { best = Edge(i, own); }
      }
      continue;
    }
    let halves = vec2u(middle - half / 2u, middle + half / 2u);
    let lower = edgeBound(ray, hull, line, halves.x);
    let upper = edgeBound(ray, hull, line, halves.y);
    let order = select(halves.yx, halves, upper > lower);
    pendingBlocks[pending] = order.x;
    pendingBounds[pending] = min(lower, upper);
    pendingBlocks[pending + 1u] = order.y;
    pendingBounds[pending + 1u] = max(lower, upper);
    pending += 2u;
  }
  return best;
}

fn nuFromIntrusion(intrusion: f32, lengthM: f32, wavelengthM: f32) -> f32 {
  return sign(intrusion) * sqrt(2.0 * lengthM * abs(intrusion) / wavelengthM);
}

fn intrusionFromNu(nu: f32, lengthM: f32, wavelengthM: f32) -> f32 { return nu * abs(nu) * wavelengthM / (2.0 * lengthM); }
