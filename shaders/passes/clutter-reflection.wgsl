// The strongest single reflection, by the image method. Places are metres east of, north of and above the antenna.
// Twins: clutter/streets.ts and clutter/reflection.ts.
#include "passes/clutter.wgsl"
#include "clutter/wall.wgsl"

@group(0) @binding(15) var<storage, read> walls: array<Wall>;

// Its power as a share of the unobstructed direct one, and where it meets the wall.
struct Reflection { share: f32, hit: vec3f }

fn isStreetClear(start: vec3f, end: vec3f, enclosingRoof: u32) -> bool {
  let steps = u32(ceil(length(end.xy - start.xy) / tread.cellM));
  var enclosing = enclosingRoof;
  for (var step = 1u; step < steps; step++) {
    let place = start + f32(step) / f32(steps) * (end - start);
    let offset = place.xy / (EARTH_RADIUS_M * vec2f(radials.cosLat, 1.0));
    let stored = storedRoof(offset);
    if (stored != enclosing) { enclosing = 0u; }
    let roofM = select(f32(stored) * ROOF_UNIT_M, 0.0, enclosing > 0u);
    if (roofM == 0.0 && step % ${GROUND_STEPS}u != 0u) { continue; }
    let position = vec2f(transform.column, transform.row) + offset * vec2f(transform.columnsPerRad, -transform.rowsPerRad);
    let groundM = interpolateGround(position);
    if (groundM == UNKNOWN_M || groundM - receiverParams.txM + roofM >= place.z) { return false; }
  }
  return true;
}

fn strongestReflection(receiver: vec3f) -> Reflection {
  var best = Reflection(0.0, vec3f(0.0));
  for (var i = 0u; i < tread.wallCount; i++) {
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
    if (lengthM >= LONGEST_REFLECTION_M) { continue; }
    let cosIncidence = unfolded.x / lengthM;
    let widthM = (wall.toM - wall.fromM) * cosIncidence;
    let power = dot(receiver, receiver) / (lengthM * lengthM)
      * reflectedShare(cosIncidence, clutter.permittivity.x, clutter.permittivity.y, clutter.isHorizontal == 1u)
      * apertureShare(widthM, wall.topM - wall.baseM, share * lengthM, (1.0 - share) * lengthM, clutter.wavelengthM)
      * fadedShare(lengthM);
    if (power <= best.share) { continue; }
    let hit = vec3f(tangent * onWall.x - normal * wall.siteM, onWall.y);
    let end = hit + vec3f(normal * ${STAND_OFF_CELLS} * tread.cellM, 0.0);
    if (isStreetClear(receiver, end, 0u) && isStreetClear(vec3f(0.0), end, tread.enclosingRoof)) {
      best = Reflection(power, hit);
    }
  }
  return best;
}
