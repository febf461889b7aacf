// The f32 twin of what the network layers use of link-budget.ts.
#include "core/math.wgsl"

fn channelOverlap(apartKHz: f32, bandwidthKHz: f32) -> f32 {
  return max(bandwidthKHz - abs(apartKHz), 0.0) / bandwidthKHz;
}

// Abramowitz and Stegun 26.2.17.
fn normalCdf(z: f32) -> f32 {
  let t = 1.0 / (1.0 + 0.2316419 * abs(z));
  let series = t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  let tail = exp(-z * z / 2.0) / sqrt(2.0 * PI) * series;
  return select(1.0 - tail, tail, z < 0.0);
}
