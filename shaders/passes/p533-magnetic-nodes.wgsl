// One thread for each node of the 1.5° lattice finds the geomagnetic field there.
#include "hf/p533/lattice.wgsl"

@group(0) @binding(7) var<storage, read_write> results: array<MagneticNode>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let node = threadIndex(id);
  if (node < LATTICE_ROWS * LATTICE_COLUMNS) { results[node] = magneticNode(node); }
}
