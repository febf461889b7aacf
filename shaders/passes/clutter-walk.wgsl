// One thread walks one ray through what stands on its ground, and leaves for each post what a receiver there meets.
// Twin: clutter/walk.ts.
#include "core/loop-limit.wgsl"
#include "passes/clutter.wgsl"
#include "clutter/over-roof.wgsl"

const HAS_COVER = ${HAS_COVER};
const SEA_IF_LEVEL = ${SEA_IF_LEVEL}u;

// Four cells to a word.
@group(0) @binding(14) var<storage, read> landCover: array<u32>;

fn landAt(offset: vec2f, groundM: f32) -> u32 {
  let cell = cellIndex(tread.cover, offset);
  if (cell == OUTSIDE) { return 0u; }
  let stored = (landCover[cell >> 2u] >> (8u * (cell & 3u))) & 0xffu;
  return select(stored % SEA_IF_LEVEL, COVER_SEA, stored >= SEA_IF_LEVEL && abs(groundM) <= ${SEA_LEVEL_M});
}

fn classHeightM(land: u32) -> f32 { return clutter.heightsM[land / 4u][land % 4u]; }
fn plantM(land: u32) -> f32 { return select(classHeightM(land), 0.0, land == COVER_BUILT_UP); }

fn setKind(ray: Ray, i: u32, land: u32, cover: u32) {
  setPost(ray, KIND_CHANNEL, i, f32(select(ZONE_INLAND, ZONE_SEA, land == COVER_SEA) + 8u * cover));
}

// The loss to solids, the further loss to plants, and the slope.
fn measureAt(bare: OverRoof, solid: OverRoof, whole: OverRoof, ground: vec2f, topM: f32) -> vec3f {
  let receiver = ground + vec2f(0.0, receiverParams.rxHeightM);
  let end = ground + vec2f(0.0, max(receiverParams.rxHeightM, topM));
  let solidDb = overRoofLossDb(solid, end, clutter.wavelengthM);
  let horizonSlope = select(solid.horizonSlope, whole.horizonSlope, HAS_COVER);
  var now = vec3f(0.0, 0.0, select(IN_SIGHT, horizonSlope, horizonSlope * receiver.x > receiver.y));
  if (solidDb > 0.0) { now.x = max(solidDb - overRoofLossDb(bare, receiver, clutter.wavelengthM), 0.0); }
  if (HAS_COVER) { now.y = max(overRoofLossDb(whole, end, clutter.wavelengthM) - solidDb, 0.0); }
  return now;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let index = threadIndex(id);
  if (index >= slice.end - slice.first) { return; }
  let ray = knownRay(index);
  let heading = rayHeading(ray);
  let fall = 0.5 * receiverParams.curvature;
  let rxHeightM = receiverParams.rxHeightM;
  var bare = emptyOverRoof(3u * index * tread.hullCapacity, tread.hullCapacity);
  var solid = emptyOverRoof(bare.start + tread.hullCapacity, tread.hullCapacity);
  var whole = emptyOverRoof(solid.start + tread.hullCapacity, tread.hullCapacity);
  var near = vec2f(0.0);
  var far = vec2f(0.0);
  var enclosing = tread.enclosingRoof;
  var roofM = select(f32(storedRoof(near)) * ROOF_UNIT_M, 0.0, enclosing > 0u);
  var land = landAt(near, groundAt(ray, 0u));
  var hasMet = false;
  var now = vec3f(0.0, 0.0, IN_SIGHT);
  var planted = vec2f(0.0);
  // The tallest thing nearest to the post before, and to this one.
  var heightsM = vec2f(0.0, max(roofM, classHeightM(land)));
  setKind(ray, 0u, land, land);
  walked[index * radials.posts] = Walked(0.0, 0.0, IN_SIGHT, 0.0, 0.0);
  for (var i = 1u; i < ray.count; i++) {
    let sinceKnot = (i - 1u) % slice.postsPerKnot;
    if (sinceKnot == 0u) {
      near = far;
      far = travel(vec2f(radials.sinLat, radials.cosLat), heading.x, heading.y, distanceAt(ray, i - 1u + slice.postsPerKnot));
    }
    let stride = (far - near) / f32(slice.postsPerKnot);
    let start = near + f32(sinceKnot) * stride;
    let startY = groundAt(ray, i - 1u) - receiverParams.txM;
    let riseM = groundAt(ray, i) - groundAt(ray, i - 1u);
    let before = land;
    if (HAS_COVER) { land = landAt(start + stride, groundAt(ray, i)); }
    heightsM = vec2f(heightsM.y, classHeightM(land));
    let steps = select(clamp((${DETAIL}u + i - 1u) / i, tread.minSteps, tread.maxSteps), 1u, i > tread.lastRoofPost);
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
      if (hasMet && nextM > rxHeightM && roofM <= rxHeightM) { now = measureAt(bare, solid, whole, ground, 0.0); }
      var solidM = select(max(nextM, roofM), 0.0, nextM == roofM);
      if (isMiddle && x >= ${STREET_WIDTH_M} && (land == COVER_BUILT_UP || before == COVER_BUILT_UP)) {
        solidM = max(solidM, classHeightM(COVER_BUILT_UP));
      }
      let allM = select(solidM, max(solidM, max(plantM(land), plantM(before))), isMiddle);
      if (solidM > 0.0) { addTop(&solid, ground + vec2f(0.0, solidM), false); }
      if (allM > 0.0 && HAS_COVER) { addTop(&whole, ground + vec2f(0.0, allM), false); }
      hasMet = hasMet || allM > 0.0;
      roofM = nextM;
    }
    let x = distanceAt(ray, i);
    let ground = vec2f(x, groundAt(ray, i) - receiverParams.txM - fall * x * x);
    let isIndoors = roofM > rxHeightM;
    if (hasMet && !isIndoors) {
      now = measureAt(bare, solid, whole, ground, select(0.0, classHeightM(land), land == COVER_BUILT_UP));
    }
    setKind(ray, i, land, select(land, COVER_BUILDING, isIndoors));
    setPost(ray, CLUTTER_CHANNEL, i - 1u, clutter.inProfile * heightsM.x);
    setPost(ray, CLUTTER_CHANNEL, i, clutter.inProfile * heightsM.y);
    addTop(&bare, ground, true);
    addTop(&solid, ground, true);
    if (HAS_COVER) {
      addTop(&whole, ground, true);
      let plantsM = vec2f(plantM(before), plantM(land));
      planted += 0.5 * ray.spacingM * vec2f(sign(plantsM.x) + sign(plantsM.y), plantsM.x + plantsM.y);
    }
    let slope = select(now.z, max(now.z, (ground.y + rxHeightM) / x), isIndoors);
    walked[index * radials.posts + i] = Walked(now.x, now.y, slope, planted.x, planted.y);
  }
  checkLoopLimit(ray.count);
}
