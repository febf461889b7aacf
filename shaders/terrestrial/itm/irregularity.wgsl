// The f32 twin of irregularity.ts. It keeps no samples: the ground is read twice, and the second time each residual
// sinks through a sorted list of the highest and the lowest so far, which fits in registers and needs no branch.
#include "terrestrial/itm/path.wgsl"
#include "terrestrial/profile.wgsl"

const TRUNCATION_EPSILON = ${TRUNCATION_EPSILON};
const MAX_RANK = 25u;

fn groundBetweenM(ray: Ray, position: f32) -> f32 {
  let index = min(u32(position), ray.count - 2u);
  return mix(groundAt(ray, index), groundAt(ray, index + 1u), position - f32(index));
}

fn terrainIrregularityM(ray: Ray, start: f32, end: f32) -> f32 {
  let span = end - start;
  if (span < 2.0) { return 0.0; }
  let rank = clamp(u32(0.1 * (span + 8.0) + TRUNCATION_EPSILON), 4u, MAX_RANK);
  let count = 10u * rank - 5u;
  let last = f32(count - 1u);
  let step = span / last;
  let baseM = groundBetweenM(ray, start);
  var momentM = 0.0;
  var heightM = 0.0;
  for (var i = 1u; i < count; i++) {
    heightM = groundBetweenM(ray, start + f32(i) * step) - baseM;
    momentM += heightM * (f32(i) - 0.5 * last);
  }
  let slopeM = 12.0 * (momentM - 0.25 * last * heightM) / ((last * last + 2.0) * last);

  // x holds the highest residuals and y the lowest, negated.
  var extremes: array<vec2f, MAX_RANK>;
  for (var k = 0u; k < MAX_RANK; k++) { extremes[k] = vec2f(-1e30); }
  for (var i = 0u; i < count; i++) {
    let residualM = groundBetweenM(ray, start + f32(i) * step) - baseM - slopeM * f32(i);
    var sinking = vec2f(residualM, -residualM);
    for (var k = 0u; k < MAX_RANK; k++) {
      let held = extremes[k];
      extremes[k] = max(held, sinking);
      sinking = min(held, sinking);
    }
  }
  var ranked = vec2f(0.0);
  for (var k = 0u; k < MAX_RANK; k++) { ranked = select(ranked, extremes[k], k < rank); }
  return max(ranked.x + ranked.y, 0.0) / irregularityFactor(span * ray.spacingM);
}
