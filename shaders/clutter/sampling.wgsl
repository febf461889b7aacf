// What the clutter passes share: the structs of clutter/setup.ts and clutter/walk.ts, and the raster of roofs.
#include "engine/radial-grid.wgsl"
#include "geo/raster-transform.wgsl"

const COVER_BUILT_UP = ${COVER_BUILT_UP}u;
const COVER_SEA = ${COVER_SEA}u;
const COVER_BUILDING = ${COVER_BUILDING}u;
const ROOF_UNIT_M = f32(${ROOF_UNIT_M});
const CLEAR_SLOPE = f32(${CLEAR_SLOPE});
const OUTSIDE = 0xffffffffu;

struct ClutterSetup {
  heightsM: array<vec4f, 2>,
  terminalDb: array<vec4f, 2>,
  permittivity: vec2f,
  wavelengthM: f32,
  addsBuildings: f32,
  addsFoliage: f32,
  inProfile: f32,
  dbPerM: f32,
  maxDb: f32,
  isHorizontal: u32,
  overriddenClasses: u32,
}

struct ClutterSampling {
  @size(32) roofs: RasterTransform,
  @size(32) cover: RasterTransform,
  cellM: f32,
  minSteps: u32,
  maxSteps: u32,
  lastRoofPost: u32,
  hullCapacity: u32,
  enclosingRoof: u32,
  wallCount: u32,
}

// What the walk leaves for one post.
struct ClutterPost { solidDb: f32, foliageDb: f32, slope: f32, foliageLengthM: f32, foliageAreaM2: f32 }

@group(0) @binding(10) var<uniform> clutter: ClutterSetup;
@group(0) @binding(11) var<uniform> sampling: ClutterSampling;
@group(0) @binding(12) var<storage, read_write> clutterPosts: array<ClutterPost>;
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
