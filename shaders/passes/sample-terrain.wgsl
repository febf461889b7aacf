// One thread walks one ray outwards, sampling the ground and carrying the transmitter's horizon.
// Twin: cpu/ray-solver.ts.
#include "engine/radial-grid.wgsl"
#include "geo/raster-transform.wgsl"

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let index = threadIndex(id);
  if (index >= slice.end - slice.first) { return; }
  let ray = wholeRay(index);
  let heading = rayHeading(ray);
  let site = vec2f(transform.column, transform.row);
  var near = site;
  var steepest = -1e30;
  var count = 0u;
  for (var knot = 0u; knot < ray.count && count == knot; knot += slice.postsPerKnot) {
    let offset = solveDirect(vec2f(radials.sinLat, radials.cosLat), heading.x, heading.y, f32(knot + slice.postsPerKnot) * ray.spacingM);
    let far = site + offset * vec2f(transform.columnsPerRad, -transform.rowsPerRad);
    let step = (far - near) / f32(slice.postsPerKnot);
    for (; count < min(knot + slice.postsPerKnot, ray.count); count++) {
      let groundM = interpolateGround(near + step * f32(count - knot));
      if (groundM == UNKNOWN_M) { break; }
      setPost(ray, GROUND_CHANNEL, count, groundM);
      setPost(ray, CLUTTER_CHANNEL, count, 0.0);
      setPost(ray, KIND_CHANNEL, count, f32(ZONE_INLAND));
      setPost(ray, SPARE_CHANNEL, count, steepest);
      let x = distanceAt(ray, count);
      if (count > 0u) { steepest = max(steepest, (groundM - receiverParams.txM) / x - 0.5 * receiverParams.curvature * x); }
    }
    near = far;
  }
  setPost(ray, SPARE_CHANNEL, 0u, f32(count));
}
