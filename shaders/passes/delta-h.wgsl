// One thread computes one sample of ITM's terrain irregularity Δh on one ray. Neighbouring threads take the same sample
// of neighbouring rays, which is the same amount of work.
#include "engine/radial-grid.wgsl"

@group(0) @binding(7) var<uniform> pathSetup: ${SETUP};

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let rays = slice.end - slice.first;
  let sampleIndex = threadIndex(id) / rays;
  if (sampleIndex >= slice.deltaHSamples) { return; }
  let ray = knownRay(threadIndex(id) % rays);
  if (ray.count > MIN_RECEIVER_POST) { ${MODEL}SampleDeltaH(pathSetup, ray, sampleIndex); }
}
