// The terrain irregularity Δh costs up to 245 heights and changes slowly along a ray, so a map computes it at a few
// sample posts and interpolates between them. The samples are on every post at first, then evenly spaced within each
// doubling of the distance, and on the ray's last post.

/** Samples in each doubling of the distance, as a power of two. */
export const DELTA_H_SAMPLE_BITS = 2;

/** The index of the last sample that is not beyond the post. */
export function deltaHSampleBefore(post: number): number {
  const shift = Math.max(31 - Math.clz32(post) - DELTA_H_SAMPLE_BITS, 0);
  return (shift << DELTA_H_SAMPLE_BITS) + (post >> shift);
}

/** The post of a sample on a ray of `count` posts. */
export function deltaHSamplePost(sampleIndex: number, count: number): number {
  const shift = Math.max((sampleIndex >> DELTA_H_SAMPLE_BITS) - 1, 0);
  return Math.min((sampleIndex - (shift << DELTA_H_SAMPLE_BITS)) << shift, count - 1);
}

export function deltaHSampleCount(count: number): number {
  return deltaHSampleBefore(count - 2) + 2;
}
