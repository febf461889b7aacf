// One thread for each node of the 1.5° lattice sums the CCIR maps of one month and sunspot number, for all hours at once.
#include "hf/p533/f2-maps.wgsl"

@group(0) @binding(7) var<storage, read_write> results: array<F2Day>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let node = threadIndex(id);
  if (node < LATTICE_ROWS * LATTICE_COLUMNS) { results[node] = sumNode(0u, node); }
}
