// The f32 twin of solver.ts, for a ray that `prepareClutter` has been through.
#include "clutter/profile.wgsl"
#include "clutter/reflection.wgsl"
#include "terrestrial/p833.wgsl"

// `slope` holds when the receiver is hidden or reached mainly by a wall, and `azimuthRad` in that last case.
struct ClutterLoss { lossDb: f32, isHidden: bool, isReflected: bool, slope: f32, azimuthRad: f32 }

fn foliageDepthM(ray: Ray, first: u32, last: u32) -> f32 {
  let lengthM = distanceAt(ray, last);
  let gradient = (groundAt(ray, last) + clutter.rxHeightM - clutter.txM) / lengthM;
  var depthM = 0.0;
  var fromM = clutter.txHeightM;
  for (var start = 0u; start < last;) {
    let end = start + 1u + (min(start, last - start - 1u) >> 2u);
    let x = distanceAt(ray, end);
    let toM = clutter.txM - groundAt(ray, end) + gradient * x - 0.5 * clutter.curvature * x * (lengthM - x);
    let foliageM = clutterPosts[first + end].foliageLengthM - clutterPosts[first + start].foliageLengthM;
    if (foliageM > 0.0) {
      let belowM = (clutterPosts[first + end].foliageAreaM2 - clutterPosts[first + start].foliageAreaM2) / foliageM - min(fromM, toM);
      depthM += foliageM * clamp(belowM / max(abs(toM - fromM), 1e-3), 0.0, 1.0);
    }
    start = end;
    fromM = toM;
  }
  return depthM;
}

fn solveClutter(ray: Ray, index: u32, heading: vec2f, nearest: u32) -> ClutterLoss {
  let here = clutterPosts[index * sampling.posts + nearest];
  let cover = coverAt(ray, nearest);
  var result = ClutterLoss(clutter.addsBuildings * here.solidDb, here.slope > 0.5 * CLEAR_SLOPE, false, here.slope, 0.0);
#if ${HAS_WALLS}
  let x = distanceAt(ray, nearest);
  if (nearest > 0u && x < MAX_REFLECTION_PATH_M && cover != COVER_BUILDING) {
    let riseM = groundAt(ray, nearest) + clutter.rxHeightM - clutter.txM;
    let reflection = strongestReflection(vec3f(x * heading, riseM));
    let direct = powerFromDb(-result.lossDb);
    if (reflection.power > direct) {
      result.isReflected = true;
      result.slope = reflection.hit.z / length(reflection.hit.xy);
      result.azimuthRad = preciseAtan2(reflection.hit.x, reflection.hit.y);
    }
    if (reflection.power > 0.0) { result.lossDb = -dbFromPower(direct + reflection.power); }
  }
#endif
  if (clutter.addsFoliage > 0.0 && here.foliageDb > 0.0 && ((clutter.overriddenClasses >> cover) & 1u) == 0u) {
    let depthM = foliageDepthM(ray, index * sampling.posts, nearest);
    result.lossDb += min(here.foliageDb, woodlandLossDb(depthM, clutter.dbPerM, clutter.maxDb));
  }
  result.lossDb += clutter.terminalDb[cover / 4u][cover % 4u];
  return result;
}
