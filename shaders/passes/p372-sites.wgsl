// One thread for each place, hour and frequency of a list finds the noise there.
#include "hf/noise.wgsl"

struct Site { month: u32, lat: f32, lon: f32, localHour: f32, frequencyMHz: f32, manMadeNoise: ManMadeNoise }

@group(0) @binding(6) var<storage, read> sites: array<Site>;
@group(0) @binding(7) var<storage, read_write> results: array<P372Noise>;

fn noiseParallel(month: u32, lat: f32, i: u32) -> f32 { return sumOverLatitude(month, lat, i); }

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = threadIndex(id);
  if (i >= arrayLength(&sites)) { return; }
  let site = sites[i];
  results[i] = findP372Noise(noiseSite(site.month, site.lat, site.lon, site.localHour), site.frequencyMHz, site.manMadeNoise);
}
