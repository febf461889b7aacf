// The f32 twin of profile.ts.
#include "clutter/rooftop-diffraction.wgsl"
#include "clutter/sampling.wgsl"
#include "clutter/setup.wgsl"
#include "geo/offsets.wgsl"
#include "terrestrial/profile.wgsl"

const HAS_COVER = ${HAS_COVER};
const CLEAR_SLOPE = f32(${CLEAR_SLOPE});

struct ClutterPost { solidDb: f32, foliageDb: f32, slope: f32, foliageLengthM: f32, foliageAreaM2: f32 }

@group(0) @binding(12) var<storage, read_write> clutterPosts: array<ClutterPost>;
// Four cells to a word.
@group(0) @binding(14) var<storage, read> landCover: array<u32>;

fn landAt(offset: vec2f, groundM: f32) -> u32 {
  let cell = cellIndex(sampling.cover, offset);
  if (cell == OUTSIDE) { return 0u; }
  let stored = (landCover[cell >> 2u] >> (8u * (cell & 3u))) & 0xffu;
  return select(stored % MAYBE_SEA, COVER_SEA, stored >= MAYBE_SEA && abs(groundM) <= ${SEA_LEVEL_M});
}

fn classHeightM(land: u32) -> f32 { return clutter.heightsM[land / 4u][land % 4u]; }
fn foliageHeightM(land: u32) -> f32 { return select(classHeightM(land), 0.0, land == COVER_BUILT_UP); }

fn setKind(ray: Ray, i: u32, land: u32, cover: u32) {
  setPost(ray, KIND_CHANNEL, i, f32(select(ZONE_INLAND, ZONE_SEA, land == COVER_SEA) + 8u * cover));
}

// Returns the loss from buildings, the further loss from foliage, and the slope that clears them.
fn computeLosses(bare: RooftopDiffraction, solid: RooftopDiffraction, full: RooftopDiffraction, ground: vec2f, topM: f32) -> vec3f {
  let receiver = ground + vec2f(0.0, clutter.rxHeightM);
  let end = ground + vec2f(0.0, max(clutter.rxHeightM, topM));
  let solidDb = rooftopLossDb(solid, end, clutter.wavelengthM);
  let horizonSlope = select(solid.horizonSlope, full.horizonSlope, HAS_COVER);
  var latest = vec3f(0.0, 0.0, select(CLEAR_SLOPE, horizonSlope, horizonSlope * receiver.x > receiver.y));
  if (solidDb > 0.0) { latest.x = max(solidDb - rooftopLossDb(bare, receiver, clutter.wavelengthM), 0.0); }
  if (HAS_COVER) { latest.y = max(rooftopLossDb(full, end, clutter.wavelengthM) - solidDb, 0.0); }
  return latest;
}

// `index` is the ray's place in `clutterPosts` and `hulls`, and `heading` the sine and cosine of its azimuth.
fn prepareClutter(ray: Ray, index: u32, heading: vec2f) {
  let fall = 0.5 * clutter.curvature;
  let rxHeightM = clutter.rxHeightM;
  var bare = newRooftopDiffraction(3u * index * sampling.hullCapacity, sampling.hullCapacity);
  var solid = newRooftopDiffraction(bare.start + sampling.hullCapacity, sampling.hullCapacity);
  var full = newRooftopDiffraction(solid.start + sampling.hullCapacity, sampling.hullCapacity);
  var near = vec2f(0.0);
  var far = vec2f(0.0);
  var enclosing = sampling.enclosingRoof;
  var roofM = select(f32(storedRoof(near)) * ROOF_UNIT_M, 0.0, enclosing > 0u);
  var land = landAt(near, groundAt(ray, 0u));
  var hasObstacle = false;
  var latest = vec3f(0.0, 0.0, CLEAR_SLOPE);
  var foliageSums = vec2f(0.0);
  // The tallest clutter near the post before, and near this one.
  var heightsM = vec2f(0.0, max(roofM, classHeightM(land)));
  setKind(ray, 0u, land, land);
  clutterPosts[index * sampling.posts] = ClutterPost(0.0, 0.0, CLEAR_SLOPE, 0.0, 0.0);
  for (var i = 1u; i < ray.count; i++) {
    let sinceKnot = (i - 1u) % sampling.postsPerKnot;
    if (sinceKnot == 0u) {
      near = far;
      far = solveDirect(vec2f(sampling.sinLat, sampling.cosLat), heading.x, heading.y, distanceAt(ray, i - 1u + sampling.postsPerKnot));
    }
    let stride = (far - near) / f32(sampling.postsPerKnot);
    let start = near + f32(sinceKnot) * stride;
    let startY = groundAt(ray, i - 1u) - clutter.txM;
    let riseM = groundAt(ray, i) - groundAt(ray, i - 1u);
    let before = land;
    if (HAS_COVER) { land = landAt(start + stride, groundAt(ray, i)); }
    heightsM = vec2f(heightsM.y, classHeightM(land));
    let steps = select(clamp((${ROOF_SAMPLES_PER_RANGE}u + i - 1u) / i, sampling.minSteps, sampling.maxSteps), 1u, i > sampling.lastRoofPost);
    for (var step = 1u; step <= steps; step++) {
      let stored = storedRoof(start + f32(step) / f32(steps) * stride);
      if (stored != enclosing) { enclosing = 0u; }
      let nextM = select(f32(stored) * ROOF_UNIT_M, 0.0, enclosing > 0u);
      heightsM = max(heightsM, select(vec2f(0.0, nextM), vec2f(nextM, 0.0), 2u * step < steps));
      let isMiddle = HAS_COVER && step == (steps + 1u) >> 1u;
      if (nextM == roofM && !isMiddle) { continue; }
      let along = (f32(step) - 0.5) / f32(steps);
      let x = (f32(i - 1u) + along) * ray.spacingM;
      let ground = vec2f(x, startY + along * riseM - fall * x * x);
      if (hasObstacle && nextM > rxHeightM && roofM <= rxHeightM) { latest = computeLosses(bare, solid, full, ground, 0.0); }
      var solidM = select(max(nextM, roofM), 0.0, nextM == roofM);
      if (isMiddle && x >= ${STREET_WIDTH_M} && (land == COVER_BUILT_UP || before == COVER_BUILT_UP)) {
        solidM = max(solidM, classHeightM(COVER_BUILT_UP));
      }
      let allM = select(solidM, max(solidM, max(foliageHeightM(land), foliageHeightM(before))), isMiddle);
      if (solidM > 0.0) { addTop(&solid, ground + vec2f(0.0, solidM), false); }
      if (allM > 0.0 && HAS_COVER) { addTop(&full, ground + vec2f(0.0, allM), false); }
      hasObstacle = hasObstacle || allM > 0.0;
      roofM = nextM;
    }
    let x = distanceAt(ray, i);
    let ground = vec2f(x, groundAt(ray, i) - clutter.txM - fall * x * x);
    let isIndoors = roofM > rxHeightM;
    if (hasObstacle && !isIndoors) {
      latest = computeLosses(bare, solid, full, ground, select(0.0, classHeightM(land), land == COVER_BUILT_UP));
    }
    setKind(ray, i, land, select(land, COVER_BUILDING, isIndoors));
    setPost(ray, CLUTTER_CHANNEL, i - 1u, clutter.inProfile * heightsM.x);
    setPost(ray, CLUTTER_CHANNEL, i, clutter.inProfile * heightsM.y);
    addTop(&bare, ground, true);
    addTop(&solid, ground, true);
    if (HAS_COVER) {
      addTop(&full, ground, true);
      let foliageM = vec2f(foliageHeightM(before), foliageHeightM(land));
      foliageSums += 0.5 * ray.spacingM * vec2f(sign(foliageM.x) + sign(foliageM.y), foliageM.x + foliageM.y);
    }
    let slope = select(latest.z, max(latest.z, (ground.y + rxHeightM) / x), isIndoors);
    clutterPosts[index * sampling.posts + i] = ClutterPost(latest.x, latest.y, slope, foliageSums.x, foliageSums.y);
  }
}
