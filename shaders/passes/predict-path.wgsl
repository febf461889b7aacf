// One thread prepares one request's profile and solves it for its last post.
#include "core/loop-limit.wgsl"
#include "terrestrial/profile.wgsl"

struct PathCase { setup: ${SETUP}, ray: Ray }

@group(0) @binding(2) var<storage, read> cases: array<PathCase>;
@group(0) @binding(3) var<storage, read_write> losses: array<PathLoss>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = threadIndex(id);
  if (i >= arrayLength(&cases)) { return; }
  let ray = cases[i].ray;
  ${MODEL}Prepare(cases[i].setup, ray);
#if ${HAS_DELTA_H_SAMPLES}
  ${MODEL}SampleDeltaH(cases[i].setup, ray, ray.deltaHSamples - 1u);
#endif
  losses[i] = ${MODEL}Solve(cases[i].setup, ray, ray.count - 1u);
  checkLoopLimit(ray.count);
}
