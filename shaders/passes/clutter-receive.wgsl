// What clutter does to the receiver on one post of a ray that has been walked. Twin: clutter/ray.ts.
#include "passes/clutter-reflection.wgsl"
#include "terrestrial/p833.wgsl"

// `slope` holds when the receiver is hidden or reached mainly by a wall, and `azimuthRad` in that last case.
struct Cluttered { lossDb: f32, isHidden: bool, isReflected: bool, slope: f32, azimuthRad: f32 }

fn plantDepthM(ray: Ray, first: u32, last: u32) -> f32 {
  let lengthM = distanceAt(ray, last);
  let gradient = (groundAt(ray, last) + receiverParams.rxHeightM - receiverParams.txM) / lengthM;
  var depthM = 0.0;
  var fromM = receiverParams.txHeightM;
  for (var start = 0u; start < last;) {
    let end = start + 1u + (min(start, last - start - 1u) >> 2u);
    let x = distanceAt(ray, end);
    let toM = receiverParams.txM - groundAt(ray, end) + gradient * x - 0.5 * receiverParams.curvature * x * (lengthM - x);
    let plantsM = walked[first + end].plantedM - walked[first + start].plantedM;
    if (plantsM > 0.0) {
      let belowM = (walked[first + end].plantedM2 - walked[first + start].plantedM2) / plantsM - min(fromM, toM);
      depthM += plantsM * clamp(belowM / max(abs(toM - fromM), 1e-3), 0.0, 1.0);
    }
    start = end;
    fromM = toM;
  }
  return depthM;
}

fn receiveClutter(ray: Ray, index: u32, nearest: u32) -> Cluttered {
  let here = walked[index * radials.posts + nearest];
  let cover = coverAt(ray, nearest);
  var result = Cluttered(clutter.addsBuildings * here.solidDb, here.slope > 0.5 * IN_SIGHT, false, here.slope, 0.0);
#if ${HAS_WALLS}
  let x = distanceAt(ray, nearest);
  if (nearest > 0u && x < LONGEST_REFLECTION_M && cover != COVER_BUILDING) {
    let riseM = groundAt(ray, nearest) + receiverParams.rxHeightM - receiverParams.txM;
    let reflection = strongestReflection(vec3f(x * rayHeading(ray), riseM));
    let direct = powerFromDb(-result.lossDb);
    if (reflection.share > direct) {
      result.isReflected = true;
      result.slope = reflection.hit.z / length(reflection.hit.xy);
      result.azimuthRad = preciseAtan2(reflection.hit.x, reflection.hit.y);
    }
    if (reflection.share > 0.0) { result.lossDb = -dbFromPower(direct + reflection.share); }
  }
#endif
  if (clutter.addsPlants > 0.0 && here.plantsDb > 0.0 && ((clutter.givenClasses >> cover) & 1u) == 0u) {
    let depthM = plantDepthM(ray, index * radials.posts, nearest);
    result.lossDb += min(here.plantsDb, woodlandLossDb(depthM, clutter.dbPerM, clutter.maxDb));
  }
  result.lossDb += clutter.terminalDb[cover / 4u][cover % 4u];
  return result;
}
