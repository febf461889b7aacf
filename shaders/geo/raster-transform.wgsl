// The twin of raster-transform.ts, with the terrain's raster and the twin of `interpolateBilinear` in grid.ts.

struct RasterTransform { column: f32, row: f32, columnsPerRad: f32, rowsPerRad: f32, columns: u32, rows: u32 }

@group(0) @binding(5) var<uniform> transform: RasterTransform;
// Floats, read as bits because a missing height is NaN, which arithmetic here need not preserve.
@group(0) @binding(6) var<storage, read> elevation: array<u32>;

const UNKNOWN_M = -1e30;
const EXPONENT_BITS = 0x7f800000u;

fn interpolateGround(position: vec2f) -> f32 {
  let size = vec2u(transform.columns, transform.rows);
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
  let fraction = inside - vec2f(low);
  let sides = corners.xz + (corners.yw - corners.xz) * fraction.x;
  return sides.x + (sides.y - sides.x) * fraction.y;
}
