// One thread answers one request for a curve model.

struct CurveCase { setup: ${SETUP}, distanceM: f32, clear: u32 }

@group(0) @binding(2) var<storage, read> cases: array<CurveCase>;
@group(0) @binding(3) var<storage, read_write> losses: array<f32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = threadIndex(id);
  if (i >= arrayLength(&cases)) { return; }
  losses[i] = ${MODEL}LossDb(cases[i].setup, cases[i].distanceM, cases[i].clear == 1u);
}
