// The twin of delta-h-samples.ts.

const DELTA_H_SAMPLE_BITS = ${DELTA_H_SAMPLE_BITS}u;

fn deltaHSampleBefore(post: u32) -> u32 {
  let shift = max(firstLeadingBit(post), DELTA_H_SAMPLE_BITS) - DELTA_H_SAMPLE_BITS;
  return (shift << DELTA_H_SAMPLE_BITS) + (post >> shift);
}

fn deltaHSamplePost(sampleIndex: u32, count: u32) -> u32 {
  let shift = max(sampleIndex >> DELTA_H_SAMPLE_BITS, 1u) - 1u;
  return min((sampleIndex - (shift << DELTA_H_SAMPLE_BITS)) << shift, count - 1u);
}
