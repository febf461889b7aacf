// The twin of sampling.ts, with the raster of roofs.
#include "clutter/classes.wgsl"
#include "geo/raster-transform.wgsl"

const OUTSIDE = 0xffffffffu;

struct ClutterSampling {
  @size(32) roofs: RasterTransform,
  @size(32) cover: RasterTransform,
  sinLat: f32,
  cosLat: f32,
  posts: u32,
  postsPerKnot: u32,
  cellM: f32,
  minSteps: u32,
  maxSteps: u32,
  lastRoofPost: u32,
  hullCapacity: u32,
  enclosingRoof: u32,
  wallCount: u32,
}

@group(0) @binding(11) var<uniform> sampling: ClutterSampling;
// Two cells to a word.
@group(0) @binding(13) var<storage, read> roofs: array<u32>;

// `offset` is from the site, in radians of longitude and latitude.
fn cellIndex(raster: RasterTransform, offset: vec2f) -> u32 {
  let cell = vec2f(raster.column, raster.row) + offset * vec2f(raster.columnsPerRad, -raster.rowsPerRad) + 0.5;
  if (any(cell < vec2f(0.0)) || any(cell >= vec2f(vec2u(raster.columns, raster.rows)))) { return OUTSIDE; }
  return u32(cell.y) * raster.columns + u32(cell.x);
}

fn storedRoof(offset: vec2f) -> u32 {
  let cell = cellIndex(sampling.roofs, offset);
  if (cell == OUTSIDE) { return 0u; }
  return (roofs[cell >> 1u] >> (16u * (cell & 1u))) & 0xffffu;
}
