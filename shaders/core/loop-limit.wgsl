// Mesa's llvmpipe allows a thread 65,535 turns of all its loops together, and from then on leaves each loop after one
// turn, silently. A kernel that walks a whole ray ends with this check, which the host reads in loop-limit.ts.

@group(0) @binding(31) var<storage, read_write> loopLimitHit: array<u32>;

// `seed` is any number that the compiler cannot know.
fn checkLoopLimit(seed: u32) {
  var rest = (seed & 15u) | 8u;
  while (rest > 1u) { rest >>= 1u; }
  if (rest != 1u) { loopLimitHit[0] = 1u; }
}
