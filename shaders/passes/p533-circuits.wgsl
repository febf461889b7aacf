// One thread for each circuit of a list, each under any ionosphere and on any band, hands back all that it finds.
#include "hf/p533/solver.wgsl"

struct Request { tx: vec2f, rx: vec2f, longPath: u32, ionosphere: u32, band: u32 }

@group(0) @binding(6) var<storage, read> requests: array<Request>;
@group(0) @binding(7) var<storage, read_write> results: array<P533Circuit>;

fn noiseParallel(month: u32, lat: f32, i: u32) -> f32 { return sumOverLatitude(month, lat, i); }

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = threadIndex(id);
  if (i >= arrayLength(&requests)) { return; }
  let request = requests[i];
  ionosphere = ionospheres[request.ionosphere];
  preparePath(request.tx, request.rx, request.longPath == 1u);
  solveBand(bands[request.band]);
  results[i] = circuit;
}
