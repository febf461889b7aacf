#include "hf/voacap/profile.wgsl"

const NODES = ${GAUSS_NODE_COUNT}u;

// VOACAP's GETHP.
fn trueHeightKm(frequencyMHz: f32) -> f32 {
  let plasmaMHz2 = frequencyMHz * frequencyMHz;
  var below = profile[0];
  if (plasmaMHz2 <= below.y) { return below.x; }
  for (var point = 1u; point < PROFILE_POINTS; point++) {
    let above = profile[point];
    if (above.y > plasmaMHz2) { return mix(below.x, above.x, (plasmaMHz2 - below.y) / (above.y - below.y)); }
    below = above;
  }
  return below.x;
}

// VOACAP's GETHP.
fn virtualHeightKm(frequencyMHz: f32, reflectionKm: f32) -> f32 {
  let baseKm = profile[0].x;
  let spanKm = reflectionKm - baseKm;
  let frequencyMHz2 = frequencyMHz * frequencyMHz;
  var point = 1u;
  var below = profile[0];
  var above = profile[1];
  var sum = 0.0;
  for (var node = 0u; node < NODES; node++) {
    let heightKm = baseKm + spanKm * voacapTables[${GAUSS_NODES}u + node];
    while (above.x <= heightKm && point < PROFILE_POINTS - 1u) {
      point++;
      below = above;
      above = profile[point];
    }
    let gap = frequencyMHz2 - below.y - (above.y - below.y) * (heightKm - below.x) / (above.x - below.x);
    sum += voacapTables[${GAUSS_WEIGHTS}u + node] / sqrt(max(gap, 0.0001 * frequencyMHz2));
  }
  return baseKm + spanKm * frequencyMHz * sum;
}
