// Every kernel is `@compute @workgroup_size(WORKGROUP_SIZE)` with one thread an item. A dispatch too long for one
// dimension folds into a second, and the last workgroup runs past the end, so kernels check the index.

const WORKGROUP_SIZE = ${WORKGROUP_SIZE};

fn threadIndex(id: vec3u) -> u32 { return id.y * (${WORKGROUPS_PER_ROW} * WORKGROUP_SIZE) + id.x; }
