// The twin of profile.ts. All rays share one buffer, in which each post holds CHANNELS numbers side by side: the
// profile's own, then from MODEL_CHANNEL on whatever the model's prepare step keeps.

const CHANNELS = ${CHANNELS}u;
const GROUND_CHANNEL = 0u;
const CLUTTER_CHANNEL = 1u;
// The zone, plus eight times the land-cover class.
const KIND_CHANNEL = 2u;
// On a map, the slope of the transmitter's horizon so far; with uneven posts, their distance.
const SPARE_CHANNEL = 3u;
const MODEL_CHANNEL = ${MODEL_CHANNEL}u;

const ZONE_SEA = ${ZONE_SEA}u;
const ZONE_INLAND = ${ZONE_INLAND}u;

struct Ray {
  // Where the ray's posts begin in `posts`, and its model's table in `modelTable`.
  start: u32,
  tableStart: u32,
  count: u32,
  deltaHSamples: u32,
  spacingM: f32,
  latDeg: f32,
  azimuthDeg: f32,
}

struct PathLoss { excessDb: f32, flags: u32 }

@group(0) @binding(0) var<storage, read_write> posts: array<f32>;
@group(0) @binding(1) var<storage, read> modelTable: array<f32>;

fn post(ray: Ray, channel: u32, i: u32) -> f32 { return posts[ray.start + i * CHANNELS + channel]; }
fn setPost(ray: Ray, channel: u32, i: u32, value: f32) { posts[ray.start + i * CHANNELS + channel] = value; }

fn groundAt(ray: Ray, i: u32) -> f32 { return post(ray, GROUND_CHANNEL, i); }
fn clutterAt(ray: Ray, i: u32) -> f32 { return post(ray, CLUTTER_CHANNEL, i); }
fn zoneAt(ray: Ray, i: u32) -> u32 { return u32(post(ray, KIND_CHANNEL, i)) & 7u; }
fn coverAt(ray: Ray, i: u32) -> u32 { return u32(post(ray, KIND_CHANNEL, i)) >> 3u; }

#if ${EVEN_POSTS}
fn distanceAt(ray: Ray, i: u32) -> f32 { return f32(i) * ray.spacingM; }
fn postBefore(ray: Ray, rangeM: f32) -> u32 { return min(u32(rangeM / ray.spacingM), ray.count - 1u); }
#else
fn distanceAt(ray: Ray, i: u32) -> f32 { return post(ray, SPARE_CHANNEL, i); }

fn postBefore(ray: Ray, rangeM: f32) -> u32 {
  var low = 0u;
  var high = ray.count;
  while (high - low > 1u) {
    let middle = (low + high) >> 1u;
    if (distanceAt(ray, middle) <= rangeM) { low = middle; } else { high = middle; }
  }
  return low;
}
#endif
