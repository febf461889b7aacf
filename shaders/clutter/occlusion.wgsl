// The f32 twin of occlusion.ts. Places are metres east of, north of and above the antenna.
#include "clutter/sampling.wgsl"
#include "clutter/setup.wgsl"
#include "geo/offsets.wgsl"

fn isSegmentClear(start: vec3f, end: vec3f, enclosingRoof: u32) -> bool {
  let steps = u32(ceil(length(end.xy - start.xy) / sampling.cellM));
  var enclosing = enclosingRoof;
  for (var step = 1u; step < steps; step++) {
    let place = start + f32(step) / f32(steps) * (end - start);
    let offset = place.xy / (EARTH_RADIUS_M * vec2f(sampling.cosLat, 1.0));
    let stored = storedRoof(offset);
    if (stored != enclosing) { enclosing = 0u; }
    let roofM = select(f32(stored) * ROOF_UNIT_M, 0.0, enclosing > 0u);
    if (roofM == 0.0 && step % ${GROUND_SAMPLE_STRIDE}u != 0u) { continue; }
    let position = vec2f(transform.column, transform.row) + offset * vec2f(transform.columnsPerRad, -transform.rowsPerRad);
    let groundM = interpolateGround(position);
    if (groundM == UNKNOWN_M || groundM - clutter.txM + roofM >= place.z) { return false; }
  }
  return true;
}
