// The f32 twin of reflection.ts. With a thread for each cell, it tries every wall.
#include "clutter/occlusion.wgsl"
#include "clutter/wall.wgsl"

@group(0) @binding(15) var<storage, read> walls: array<Wall>;

// The reflected power as a fraction of the unobstructed direct power, and the point of reflection.
struct WallReflection { power: f32, hit: vec3f }

fn strongestReflection(receiver: vec3f) -> WallReflection {
  var best = WallReflection(0.0, vec3f(0.0));
  for (var i = 0u; i < sampling.wallCount; i++) {
    let wall = walls[i];
    let normal = vec2f(wall.normalX, wall.normalY);
    let tangent = vec2f(-normal.y, normal.x);
    let frontM = wall.siteM + dot(normal, receiver.xy);
    if (frontM <= 0.0) { continue; }
    let unfolded = vec3f(wall.siteM + frontM, dot(tangent, receiver.xy), receiver.z);
    let fraction = wall.siteM / unfolded.x;
    let onWall = fraction * unfolded.yz;
    if (onWall.x < wall.fromM || onWall.x > wall.toM || onWall.y > wall.topM || onWall.y < wall.baseM) { continue; }
    let lengthM = length(unfolded);
    if (lengthM >= MAX_REFLECTION_PATH_M) { continue; }
    let cosIncidence = unfolded.x / lengthM;
    let widthM = (wall.toM - wall.fromM) * cosIncidence;
    let power = dot(receiver, receiver) / (lengthM * lengthM)
      * powerReflectance(cosIncidence, clutter.permittivity.x, clutter.permittivity.y, clutter.isHorizontal == 1u)
      * apertureFactor(widthM, wall.topM - wall.baseM, fraction * lengthM, (1.0 - fraction) * lengthM, clutter.wavelengthM)
      * reflectionTaper(lengthM);
    if (power <= best.power) { continue; }
    let hit = vec3f(tangent * onWall.x - normal * wall.siteM, onWall.y);
    let end = hit + vec3f(normal * ${STAND_OFF_CELLS} * sampling.cellM, 0.0);
    if (isSegmentClear(receiver, end, 0u) && isSegmentClear(vec3f(0.0), end, sampling.enclosingRoof)) {
      best = WallReflection(power, hit);
    }
  }
  return best;
}
