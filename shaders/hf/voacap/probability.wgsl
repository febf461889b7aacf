const DECILE = ${DECILE};
const PERCENTILE_DEVIATES = ${PERCENTILE_DEVIATES};

// Abramowitz and Stegun 26.2.18. VOACAP's FNORML.
fn exceedance(z: f32) -> f32 {
  let x = min(abs(z), 5.0);
  let base = 1.0 + x * (0.196854 + x * (0.115194 + x * (0.000344 + x * 0.019527)));
  let square = base * base;
  let tail = 0.5 / (square * square);
  return select(tail, 1.0 - tail, z < 0.0);
}

// VOACAP's SERPRB.
fn percentileDeviate(percent: f32) -> f32 { return PERCENTILE_DEVIATES[min(u32(abs(percent - 50.0)) / 5u, 9u)]; }
