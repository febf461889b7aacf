// One thread for each path of a list finds its ground wave.
#include "hf/ground-wave/ground-wave.wgsl"

@group(0) @binding(1) var<storage, read> paths: array<GroundWavePath>;
@group(0) @binding(2) var<storage, read_write> factorsDb: array<f32>;

@compute @workgroup_size(WORKGROUP_SIZE) fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = threadIndex(id);
  if (i < arrayLength(&paths)) { factorsDb[i] = groundWaveFactorDb(paths[i]); }
}
