import type { HorizonHull } from './horizon-hull';
import { ensureLength } from './profile';

/** Values that the WGSL twin keeps for each post, straight after those of the hull. */
export const EDGE_CHANNELS = 1;
/** Blocks this short are searched post by post. */
export const LEAF_POSTS = 8;
/** Enough for profiles of 2^20 posts. */
export const SEARCH_DEPTH = 20;

/** Where the leaf that holds this post ends. Blocks that end at a multiple of their size tile the way back from there. */
export function leafEnd(post: number): number {
  return (post + LEAF_POSTS - 1) & -LEAF_POSTS;
}

/**
 * Finds the dominant knife edge: the post that intrudes furthest into the Fresnel zone of a ray. It need not be on the
 * convex hull, so this is a branch-and-bound search. The posts are split into nested halves, each bounded by its chord
 * plus a bulge, and a half that cannot win is skipped. The search runs back from the ray's far end, since the winner is
 * most often the ground just before a low receiver.
 *
 * Intrusion is h·|h| / (d1·d2), for a post h above the ray and d1 and d2 from its ends. That is ν·|ν| times λ / 2d.
 */
export class EdgeSearch {
  /** The intrusion of the post that `dominantEdge` last returned. */
  intrusion = 0.5;
  /** For each block, at its middle post: no post of the block is further above its chord. */
  private bulgeM: Float64Array = new Float64Array(0);
  private end = 0;
  private readonly pendingBlocks = new Int32Array(SEARCH_DEPTH);
  private readonly pendingBounds = new Float64Array(SEARCH_DEPTH);
  private from = 0;
  private to = 0;
  private fromM = 0.5;
  private raySlope = 0.5;

  constructor(private readonly hull: HorizonHull) {}

  /** Call after the hull's `bendProfile`. */
  build(count: number): void {
    const { distanceM, heightM } = this.hull;
    this.bulgeM = ensureLength(this.bulgeM, heightM.length);
    const { bulgeM } = this;
    const end = count - 1;
    for (let half = 1; half < end; half *= 2) {
      for (let middle = half; middle < end; middle += 2 * half) {
        const low = middle - half;
        const high = Math.min(middle + half, end);
        const along = (distanceM[middle] - distanceM[low]) / (distanceM[high] - distanceM[low]);
        const aboveChord = heightM[middle] - heightM[low] - (heightM[high] - heightM[low]) * along;
        const inner = half > 1 ? Math.max(bulgeM[middle - half / 2], this.upperBulgeM(middle, half, end)) : 0;
        bulgeM[middle] = inner + Math.max(aboveChord, 0);
      }
    }
    this.end = end;
  }

  /**
   * The post strictly between `from` and `to` with the greatest intrusion into the ray between the bent heights `fromM`
   * and `toM`, or 0 when none exceeds `floor`.
   */
  dominantEdge(from: number, fromM: number, to: number, toM: number, floor: number): number {
    const { pendingBlocks, pendingBounds } = this;
    const { distanceM, heightM } = this.hull;
    const startM = distanceM[from];
    const lengthM = distanceM[to] - startM;
    const raySlope = (toM - fromM) / lengthM;
    this.from = from;
    this.to = to;
    this.fromM = fromM;
    this.raySlope = raySlope;
    // Over smooth ground the winner is near the middle, and a good start spares most of the search.
    const centre = (from + to) >> 1;
    const centreM = distanceM[centre] - startM;
    const aboveM = heightM[centre] - fromM - raySlope * centreM;
    const centreIntrusion = centre > from ? (aboveM * Math.abs(aboveM)) / (centreM * (lengthM - centreM)) : floor;
    let best = centreIntrusion > floor ? centre : 0;
    let intrusion = Math.max(centreIntrusion, floor);
    let pending = 0;
    let unseen = leafEnd(to - 1);
    while (pending > 0 || unseen > from) {
      if (pending === 0) {
        const size = unseen & -unseen;
        pendingBlocks[0] = unseen - (size >> 1);
        pendingBounds[0] = this.bound(pendingBlocks[0]);
        unseen -= size;
      } else pending--;
      if (pendingBounds[pending] <= intrusion) continue;
      const middle = pendingBlocks[pending];
      const half = middle & -middle;
      if (2 * half <= LEAF_POSTS) {
        const stop = Math.min(middle + half, to - 1);
        for (let i = Math.max(middle - half, from) + 1; i <= stop; i++) {
          const x = distanceM[i] - startM;
          const h = heightM[i] - fromM - raySlope * x;
          const own = (h * Math.abs(h)) / (x * (lengthM - x));
          if (own > intrusion) {
            intrusion = own;
            best = i;
          }
        }
        continue;
      }
      const lower = this.bound(middle - (half >> 1));
      const upper = this.bound(middle + (half >> 1));
      // The likelier half goes on top, so that it raises the bar for the other.
      const step = upper > lower ? half >> 1 : -(half >> 1);
      pendingBlocks[pending] = middle - step;
      pendingBounds[pending++] = Math.min(lower, upper);
      pendingBlocks[pending] = middle + step;
      pendingBounds[pending++] = Math.max(lower, upper);
    }
    this.intrusion = intrusion;
    return best;
  }

  /** The block's raised chord above one of its posts. */
  ceilingM(middle: number, post: number): number {
    const { distanceM, heightM } = this.hull;
    const half = middle & -middle;
    const low = middle - half;
    const high = Math.min(middle + half, this.end);
    const along = (distanceM[post] - distanceM[low]) / (distanceM[high] - distanceM[low]);
    return heightM[low] + (heightM[high] - heightM[low]) * along + this.upperBulgeM(low, 2 * half, this.end);
  }

  /** The bulge of a block's upper half. Where the profile ends early, that half is a smaller block or nothing. */
  private upperBulgeM(middle: number, half: number, end: number): number {
    let step = half >> 1;
    while (step > 0 && middle + step >= end) step >>= 1;
    return step > 0 ? this.bulgeM[middle + step] : 0;
  }

  /** An upper bound on the intrusion of the block's posts. */
  private bound(middle: number): number {
    const { distanceM, heightM } = this.hull;
    const half = middle & -middle;
    const low = middle - half;
    const first = Math.max(low, this.from) + 1;
    const last = Math.min(middle + half, this.to - 1);
    if (first > last) return Number.NEGATIVE_INFINITY;
    const high = Math.min(middle + half, this.end);
    const startM = distanceM[this.from];
    const lengthM = distanceM[this.to] - startM;
    const chordSlope = (heightM[high] - heightM[low]) / (distanceM[high] - distanceM[low]);
    // The raised chord's height above the ray, carried on to the ray's two ends.
    const bulgeM = this.upperBulgeM(low, 2 * half, this.end);
    const atStart = heightM[low] + bulgeM - chordSlope * (distanceM[low] - startM) - this.fromM;
    const gain = chordSlope - this.raySlope;
    const atEnd = atStart + gain * lengthM;
    let near = distanceM[first] - startM;
    let far = distanceM[last] - startM;
    if (atStart < 0 && atEnd < 0) {
      // A line wholly below the ray intrudes furthest where it would mirror one end onto the other.
      near = Math.min(Math.max((lengthM * atStart) / (atStart + atEnd), near), far);
      far = near;
    }
    const nearM = atStart + gain * near;
    const farM = atStart + gain * far;
    return Math.max(
      (nearM * Math.abs(nearM)) / (near * (lengthM - near)),
      (farM * Math.abs(farM)) / (far * (lengthM - far)),
    );
  }
}

/** ν of P.526-15 eq. (26) for a post of this intrusion on a ray `lengthM` long. */
export function nuFromIntrusion(intrusion: number, lengthM: number, wavelengthM: number): number {
  return Math.sign(intrusion) * Math.sqrt((2 * lengthM * Math.abs(intrusion)) / wavelengthM);
}

export function intrusionFromNu(nu: number, lengthM: number, wavelengthM: number): number {
  return (nu * Math.abs(nu) * wavelengthM) / (2 * lengthM);
}
