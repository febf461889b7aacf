// One thread follows one ray through the clutter, and stores for each post the losses that a receiver there would have.
#include "clutter/profile.wgsl"
#include "core/loop-limit.wgsl"
#include "engine/radial-grid.wgsl"

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let index = threadIndex(id);
  if (index >= slice.end - slice.first) { return; }
  let ray = knownRay(index);
  prepareClutter(ray, index, rayHeading(ray));
  checkLoopLimit(ray.count);
}
