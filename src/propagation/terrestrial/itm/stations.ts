// Terrain irregularity takes up to 245 samples and changes slowly along a ray, so it is worked out at stations and
// interpolated between them. They stand on every post at first, then evenly within each doubling of the distance, and
// on the ray's last post.

/** Stations in each doubling of the distance, as a power of two. */
export const STATION_BITS = 2;

/** The last station that is not beyond the post. */
export function stationBefore(post: number): number {
  const shift = Math.max(31 - Math.clz32(post) - STATION_BITS, 0);
  return (shift << STATION_BITS) + (post >> shift);
}

/** Where the station stands on a ray of `count` posts. */
export function stationPost(station: number, count: number): number {
  const shift = Math.max((station >> STATION_BITS) - 1, 0);
  return Math.min((station - (shift << STATION_BITS)) << shift, count - 1);
}

export function stationCount(count: number): number {
  return stationBefore(count - 2) + 2;
}
