// The HF tables and coefficients, laid end to end by src/engine/hf/p533/gpu-tables.ts, which also gives their starts.

@group(0) @binding(0) var<storage, read> hfTables: array<f32>;

// Where the tables of a month, 1 to 12, start.
fn monthTables(month: u32) -> u32 { return ${MONTHS} + (month - 1u) * ${MONTH_SIZE}; }

// The polynomial whose `count` coefficients start at `start`, highest power first.
fn polynomial(x: f32, start: u32, count: u32) -> f32 {
  var sum = 0.0;
  for (var i = 0u; i < count; i++) { sum = sum * x + hfTables[start + i]; }
  return sum;
}
