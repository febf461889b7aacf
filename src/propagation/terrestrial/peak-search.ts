import { type EdgeSearch, LEAF_POSTS, leafEnd, SEARCH_DEPTH } from './edge-search';
import type { HorizonHull } from './horizon-hull';

/**
 * Finds the highest ground within any stretch of a profile, which a hull from post 1 cannot. Like `EdgeSearch`, whose
 * blocks it uses, it skips those that cannot win. Heights are above sea level, however the hull is bent.
 *
 * Both queries maximise (height − `baseM` − `slope`·x) / (`divisor` − `divisorSlope`·x).
 */
export class PeakSearch {
  private readonly pendingBlocks = new Int32Array(SEARCH_DEPTH);
  private readonly pendingBounds = new Float64Array(SEARCH_DEPTH);
  private baseM = 0.5;
  private slope = 0.5;
  private divisor = 0.5;
  private divisorSlope = 0.5;

  constructor(
    private readonly hull: HorizonHull,
    private readonly edges: EdgeSearch,
  ) {}

  /**
   * How far the posts `first` to `last`, none of them an end of the profile, rise above a line from post 0, but at least
   * `minM`. Without that floor a level sea, where every post ties, would be searched post by post.
   */
  heightAboveM(first: number, last: number, baseM: number, slope: number, minM: number): number {
    this.baseM = baseM;
    this.slope = slope;
    this.divisor = 1;
    this.divisorSlope = 0;
    return this.search(first, last, minM);
  }

  /** The steepest slope from `eyeM` high on post `eye` back to the posts from `first` on. Needs a flat-earth hull. */
  slopeBehind(first: number, eye: number, eyeM: number): number {
    this.baseM = eyeM;
    this.slope = 0;
    this.divisor = this.hull.distanceM[eye];
    this.divisorSlope = 1;
    const horizon = this.hull.rxHorizonPost(eye, eyeM);
    return horizon >= first
      ? this.score(horizon, this.hull.heightM[horizon])
      : this.search(first, eye - 1, Number.NEGATIVE_INFINITY);
  }

  private score(post: number, bentHeightM: number): number {
    const x = this.hull.distanceM[post];
    return (
      (bentHeightM - this.hull.bentHeightM(post, this.baseM) - this.slope * x) / (this.divisor - this.divisorSlope * x)
    );
  }

  /** Along a block's ceiling the score is greatest at one end. */
  private bound(middle: number, first: number, last: number): number {
    const half = middle & -middle;
    const near = Math.max(middle - half + 1, first);
    const far = Math.min(middle + half, last);
    if (near > far) return Number.NEGATIVE_INFINITY;
    return Math.max(
      this.score(near, this.edges.ceilingM(middle, near)),
      this.score(far, this.edges.ceilingM(middle, far)),
    );
  }

  private search(first: number, last: number, floor: number): number {
    const { pendingBlocks, pendingBounds } = this;
    const { heightM } = this.hull;
    let best = Math.max(this.score(first, heightM[first]), floor);
    let pending = 0;
    let unseen = leafEnd(last);
    while (pending > 0 || unseen > first) {
      if (pending === 0) {
        const size = unseen & -unseen;
        pendingBlocks[0] = unseen - (size >> 1);
        pendingBounds[0] = this.bound(pendingBlocks[0], first, last);
        unseen -= size;
      } else pending--;
      if (pendingBounds[pending] <= best) continue;
      const middle = pendingBlocks[pending];
      const half = middle & -middle;
      if (2 * half <= LEAF_POSTS) {
        const stop = Math.min(middle + half, last);
        for (let i = Math.max(middle - half + 1, first); i <= stop; i++)
          best = Math.max(best, this.score(i, heightM[i]));
        continue;
      }
      const lower = this.bound(middle - (half >> 1), first, last);
      const upper = this.bound(middle + (half >> 1), first, last);
      const step = upper > lower ? half >> 1 : -(half >> 1);
      pendingBlocks[pending] = middle - step;
      pendingBounds[pending++] = Math.min(lower, upper);
      pendingBlocks[pending] = middle + step;
      pendingBounds[pending++] = Math.max(lower, upper);
    }
    return best;
  }
}
