// Sums the noise maps over latitude once for each row of a grid, with one thread for each term in longitude.
#include "hf/noise.wgsl"

struct Rows { north: f32, stepLat: f32, count: u32, month: u32 }

@group(0) @binding(7) var<storage, read_write> results: array<f32>;
@group(0) @binding(8) var<uniform> rows: Rows;

fn noiseParallel(month: u32, lat: f32, i: u32) -> f32 { return sumOverLatitude(month, lat, i); }

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = threadIndex(id);
  let row = i / (NOISE_BLOCKS * LON_TERMS);
  if (row >= rows.count) { return; }
  results[i] = noiseParallel(rows.month, rows.north - (f32(row) + 0.5) * rows.stepLat, i % (NOISE_BLOCKS * LON_TERMS));
}
