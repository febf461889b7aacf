// One thread walks one ray outwards, sampling the ground and carrying the transmitter's horizon. Twin: cpu/ray.ts.
#include "passes/fan.wgsl"

struct Footing { column: f32, row: f32, columnsPerRad: f32, rowsPerRad: f32, columns: u32, rows: u32 }

@group(0) @binding(5) var<uniform> footing: Footing;
// Floats, read as bits because a missing height is NaN, which arithmetic here need not preserve.
@group(0) @binding(6) var<storage, read> elevation: array<u32>;

const UNKNOWN_M = -1e30;
const EXPONENT_BITS = 0x7f800000u;

fn interpolateGround(position: vec2f) -> f32 {
  let size = vec2u(footing.columns, footing.rows);
  if (any(position < vec2f(-0.5)) || any(position > vec2f(size) - 0.5)) { return UNKNOWN_M; }
  let inside = max(position, vec2f(0.0));
  let low = vec2u(inside);
  let high = min(low + 1u, size - 1u);
  let bits = vec4u(
    elevation[low.y * size.x + low.x],
    elevation[low.y * size.x + high.x],
    elevation[high.y * size.x + low.x],
    elevation[high.y * size.x + high.x],
  );
  if (any((bits & vec4u(EXPONENT_BITS)) == vec4u(EXPONENT_BITS))) { return UNKNOWN_M; }
  let corners = bitcast<vec4f>(bits);
  let share = inside - vec2f(low);
  let sides = corners.xz + (corners.yw - corners.xz) * share.x;
  return sides.x + (sides.y - sides.x) * share.y;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let index = threadIndex(id);
  if (index >= slice.end - slice.first) { return; }
  let ray = wholeRay(index);
  let sine = preciseSin(ray.azimuthDeg * RADIANS_PER_DEGREE);
  let cosine = preciseCos(wrapSignedDeg(ray.azimuthDeg) * RADIANS_PER_DEGREE);
  let site = vec2f(footing.column, footing.row);
  var near = site;
  var steepest = -1e30;
  var count = 0u;
  for (var knot = 0u; knot < ray.count && count == knot; knot += slice.knotPosts) {
    let offset = travel(vec2f(fan.sinLat, fan.cosLat), sine, cosine, f32(knot + slice.knotPosts) * ray.spacingM);
    let far = site + offset * vec2f(footing.columnsPerRad, -footing.rowsPerRad);
    let step = (far - near) / f32(slice.knotPosts);
    for (; count < min(knot + slice.knotPosts, ray.count); count++) {
      let groundM = interpolateGround(near + step * f32(count - knot));
      if (groundM == UNKNOWN_M) { break; }
      setPost(ray, GROUND_CHANNEL, count, groundM);
      setPost(ray, CLUTTER_CHANNEL, count, 0.0);
      setPost(ray, KIND_CHANNEL, count, f32(ZONE_INLAND));
      setPost(ray, SPARE_CHANNEL, count, steepest);
      let x = distanceAt(ray, count);
      if (count > 0u) { steepest = max(steepest, (groundM - reception.txM) / x - 0.5 * reception.curvature * x); }
    }
    near = far;
  }
  setPost(ray, SPARE_CHANNEL, 0u, f32(count));
}
