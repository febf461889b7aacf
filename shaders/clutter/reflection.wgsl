// The strongest single reflection, by the image method. Places are metres east of, north of and above the antenna.
// Twins: clutter/streets.ts and clutter/reflection.ts.
#include "clutter/sampling.wgsl"
#include "clutter/wall.wgsl"

@group(0) @binding(15) var<storage, read> walls: array<Wall>;

// Its power as a share of the unobstructed direct one, and where it meets the wall.
struct WallReflection { share: f32, hit: vec3f }

fn isSegmentClear(start: vec3f, end: vec3f, enclosingRoof: u32) -> bool {
  let steps = u32(ceil(length(end.xy - start.xy) / sampling.cellM));
  var enclosing = enclosingRoof;
  for (var step = 1u; step < steps; step++) {
    let place = start + f32(step) / f32(steps) * (end - start);
    let offset = place.xy / (EARTH_RADIUS_M * vec2f(radials.cosLat, 1.0));
    let stored = storedRoof(offset);
    if (stored != enclosing) { enclosing = 0u; }
    let roofM = select(f32(stored) * ROOF_UNIT_M, 0.0, enclosing > 0u);
    if (roofM == 0.0 && step % ${GROUND_SAMPLE_STRIDE}u != 0u) { continue; }
    let position = vec2f(transform.column, transform.row) + offset * vec2f(transform.columnsPerRad, -transform.rowsPerRad);
    let groundM = interpolateGround(position);
    if (groundM == UNKNOWN_M || groundM - receiverParams.txM + roofM >= place.z) { return false; }
  }
  return true;
}

fn strongestReflection(receiver: vec3f) -> WallReflection {
  var best = WallReflection(0.0, vec3f(0.0));
  for (var i = 0u; i < sampling.wallCount; i++) {
    let wall = walls[i];
    let normal = vec2f(wall.normalX, wall.normalY);
    let tangent = vec2f(-normal.y, normal.x);
    let frontM = wall.siteM + dot(normal, receiver.xy);
    if (frontM <= 0.0) { continue; }
    let unfolded = vec3f(wall.siteM + frontM, dot(tangent, receiver.xy), receiver.z);
    let share = wall.siteM / unfolded.x;
    let onWall = share * unfolded.yz;
    if (onWall.x < wall.fromM || onWall.x > wall.toM || onWall.y > wall.topM || onWall.y < wall.baseM) { continue; }
    let lengthM = length(unfolded);
    if (lengthM >= MAX_REFLECTION_PATH_M) { continue; }
    let cosIncidence = unfolded.x / lengthM;
    let widthM = (wall.toM - wall.fromM) * cosIncidence;
    let power = dot(receiver, receiver) / (lengthM * lengthM)
      * powerReflectance(cosIncidence, clutter.permittivity.x, clutter.permittivity.y, clutter.isHorizontal == 1u)
      * apertureFactor(widthM, wall.topM - wall.baseM, share * lengthM, (1.0 - share) * lengthM, clutter.wavelengthM)
      * reflectionTaper(lengthM);
    if (power <= best.share) { continue; }
    let hit = vec3f(tangent * onWall.x - normal * wall.siteM, onWall.y);
    let end = hit + vec3f(normal * ${STAND_OFF_CELLS} * sampling.cellM, 0.0);
    if (isSegmentClear(receiver, end, 0u) && isSegmentClear(vec3f(0.0), end, sampling.enclosingRoof)) {
      best = WallReflection(power, hit);
    }
  }
  return best;
}
