// One thread lets the path model prepare one ray.
#include "core/loop-limit.wgsl"
#include "engine/radial-grid.wgsl"

@group(0) @binding(7) var<uniform> pathSetup: ${SETUP};

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let index = threadIndex(id);
  if (index >= slice.end - slice.first) { return; }
  let ray = knownRay(index);
  if (ray.count > MIN_RECEIVER_POST) { ${MODEL}Prepare(pathSetup, ray); }
  checkLoopLimit(ray.count);
}
