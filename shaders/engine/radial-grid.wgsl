// What the passes of a sweep share: the structs of radial-grid.ts and path-loss-job.ts, and the current slice of rays.
#include "geo/offsets.wgsl"
#include "terrestrial/profile.wgsl"

const MIN_RECEIVER_POST = ${MIN_RECEIVER_POST}u;

struct RadialGrid {
  rays: u32,
  posts: u32,
  spacingM: f32,
  radiusM: f32,
  latDeg: f32,
  sinLat: f32,
  cosLat: f32,
  columns: u32,
  firstLonRad: f32,
  firstLatRad: f32,
  stepLonRad: f32,
  stepLatRad: f32,
}

// The rays from `first` up to `end`, and the window of the path-loss grid that encloses them.
struct RadialSlice { first: u32, end: u32, column: u32, row: u32, columns: u32, rows: u32, deltaHSamples: u32, postsPerKnot: u32 }

struct ReceiverParams {
  txM: f32,
  txHeightM: f32,
  rxHeightM: f32,
  curvature: f32,
  horizonM: f32,
  nearestM: f32,
  minM: f32,
  maxM: f32,
  status: u32,
  offsetDb: f32,
  slopeDbPerDecade: f32,
  diffractionWeight: f32,
  coverDb: array<vec4f, ${COVER_VECTORS}>,
}

@group(0) @binding(2) var<uniform> radials: RadialGrid;
@group(0) @binding(3) var<uniform> slice: RadialSlice;
@group(0) @binding(4) var<uniform> receiverParams: ReceiverParams;

// The slice's ray `index`, at full length.
fn wholeRay(index: u32) -> Ray {
  let azimuthDeg = 360.0 * f32(slice.first + index) / f32(radials.rays);
  return Ray(index * radials.posts * CHANNELS, 0u, radials.posts, slice.deltaHSamples, radials.spacingM, radials.latDeg, azimuthDeg);
}

// The same ray up to its first unknown post. The sampling pass leaves that count on post 0, which has no horizon.
fn knownRay(index: u32) -> Ray {
  var ray = wholeRay(index);
  ray.count = u32(post(ray, SPARE_CHANNEL, 0u));
  return ray;
}

// The sine and cosine of the ray's azimuth.
fn rayHeading(ray: Ray) -> vec2f {
  return vec2f(preciseSin(ray.azimuthDeg * RADIANS_PER_DEGREE), preciseCos(wrapSignedDeg(ray.azimuthDeg) * RADIANS_PER_DEGREE));
}
