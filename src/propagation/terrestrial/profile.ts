/** Radio-climatic zones, numbered as in ITU-R P.1812. */
export const ZONE = { sea: 1, coast: 3, inland: 4 } as const;

/**
 * The ground along a great circle from a transmitter, which stands on post 0. The arrays may be longer than `count`,
 * since one profile is refilled for ray after ray.
 */
export interface Profile {
  count: number;
  /** Distance from one post to the next; 0 when the posts are uneven, which they never are on a map. */
  spacingM: number;
  distanceM: Float64Array;
  /** Above sea level. */
  groundM: Float64Array;
  /** Height of buildings and trees above the ground. */
  clutterM: Float64Array;
  zone: Uint8Array;
  /** Land-cover class; 0 when unknown. */
  cover: Uint8Array;
  /** The transmitter's latitude, and the bearing on which the profile leaves it. */
  latDeg: number;
  azimuthDeg: number;
}

/** Even posts on bare inland ground at sea level. */
export function evenProfile(count: number, spacingM: number): Profile {
  const distanceM = new Float64Array(count);
  for (let i = 0; i < count; i++) distanceM[i] = i * spacingM;
  return {
    count,
    spacingM,
    distanceM,
    groundM: new Float64Array(count),
    clutterM: new Float64Array(count),
    zone: new Uint8Array(count).fill(ZONE.inland),
    cover: new Uint8Array(count),
    latDeg: 0,
    azimuthDeg: 0,
  };
}

/** `values` if it holds `length` numbers, else a new array that does. Solvers keep such arrays from ray to ray. */
export function ensureLength(values: Float64Array, length: number): Float64Array {
  return values.length < length ? new Float64Array(length) : values;
}

/** The last post that is no further out than `rangeM`. */
export function postBefore(profile: Profile, rangeM: number): number {
  if (profile.spacingM > 0) return Math.min(Math.floor(rangeM / profile.spacingM), profile.count - 1) | 0;
  let low = 0;
  let high = profile.count;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (profile.distanceM[middle] <= rangeM) low = middle;
    else high = middle;
  }
  return low;
}
