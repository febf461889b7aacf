// Terrain irregularity takes up to 245 samples and changes slowly along a ray, so it is worked out at stations and
// interpolated between them. They stand on every post at first, then evenly within each doubling of the distance, and
// on the ray's last post.

/** Stations in each doubling of the distance, as a power of two. */
export const DELTA_H_SAMPLE_BITS = 2;

/** The last station that is not beyond the post. */
export function deltaHSampleBefore(post: number): number {
  const shift = Math.max(31 - Math.clz32(post) - DELTA_H_SAMPLE_BITS, 0);
  return (shift << DELTA_H_SAMPLE_BITS) + (post >> shift);
}

/** Where the station stands on a ray of `count` posts. */
export function deltaHSamplePost(sampleIndex: number, count: number): number {
  const shift = Math.max((sampleIndex >> DELTA_H_SAMPLE_BITS) - 1, 0);
  return Math.min((sampleIndex - (shift << DELTA_H_SAMPLE_BITS)) << shift, count - 1);
}

export function deltaHSampleCount(count: number): number {
  return deltaHSampleBefore(count - 2) + 2;
}
