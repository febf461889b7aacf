import type { Profile } from './profile';

/** Values that the WGSL twin keeps for each post: `heightM` and the five arrays of the hull. */
export const HULL_CHANNELS = 6;
const VERTICAL = 1e30;

/**
 * A profile bent down by the earth's curvature, so that rays are straight lines, with the upper convex hull of every
 * stretch from post 1 on. Each post remembers its predecessor on the hull as it stood when the post was added, so one
 * pass serves all receivers and a horizon costs a logarithmic walk back.
 *
 * A query for a receiver on post `last` looks at posts 1 to `last` − 1, and needs `last` ≥ 2.
 */
export class HorizonHull {
  distanceM: Float64Array = new Float64Array(0);
  /** Height above the transmitter's sea-level tangent plane. */
  heightM = new Float64Array(0);
  /** Half the earth's curvature: the fall at distance x is this times x². */
  private fall = 0.5;
  private previous = new Int32Array(0);
  /** Slope of the hull's edge from `previous`. */
  private slope = new Float64Array(0);
  /** A vertex further back and how many edges away it is: Myers' skew-binary jump pointers. */
  private jump = new Int32Array(0);
  private span = new Int32Array(0);
  private horizon = new Int32Array(0);

  /** Fills `heightM`. `curvature` is one over the effective earth radius, in 1/m; 0 is a flat earth. */
  bendProfile(profile: Profile, curvature: number, withClutter: boolean): void {
    const { count, distanceM, groundM, clutterM } = profile;
    if (this.heightM.length < distanceM.length) this.grow(distanceM.length);
    const { heightM } = this;
    const fall = curvature / 2;
    const clutter = withClutter ? 1 : 0;
    for (let i = 0; i < count; i++)
      heightM[i] = groundM[i] + clutter * clutterM[i] - fall * distanceM[i] * distanceM[i];
    this.distanceM = distanceM;
    this.fall = fall;
  }

  /** Builds the hull after `bendProfile`, for a transmitter `startM` above sea level. */
  build(count: number, startM: number): void {
    const { distanceM, heightM, previous, slope, jump, span, horizon } = this;
    if (count < 2) return;
    previous[1] = 1;
    jump[1] = 1;
    horizon[1] = 1;
    slope[1] = VERTICAL;
    let steepest = 1;
    for (let i = 2; i < count; i++) {
      const x = distanceM[i];
      const y = heightM[i];
      let v = i - 1;
      while (heightM[v] + slope[v] * (x - distanceM[v]) < y) v = previous[v];
      previous[i] = v;
      slope[i] = (y - heightM[v]) / (x - distanceM[v]);
      const far = jump[v];
      const doubled = span[v] === span[far];
      jump[i] = doubled ? jump[far] : v;
      span[i] = doubled ? 2 * span[v] + 1 : 1;
      if ((y - startM) * distanceM[steepest] > (heightM[steepest] - startM) * x) steepest = i;
      horizon[i] = steepest;
    }
  }

  /** Where a point `aboveSeaM` high on post `i` lies in this bent frame. */
  bentHeightM(i: number, aboveSeaM: number): number {
    return aboveSeaM - this.fall * this.distanceM[i] * this.distanceM[i];
  }

  /** The post that the transmitter sees highest. */
  txHorizonPost(last: number): number {
    return this.horizon[last - 1];
  }

  /** The post seen highest by a receiver at the bent height `endM`. */
  rxHorizonPost(last: number, endM: number): number {
    const { distanceM, heightM, previous, slope, jump } = this;
    const x = distanceM[last];
    let v = last - 1;
    while (heightM[v] + slope[v] * (x - distanceM[v]) < endM) {
      const far = jump[v];
      v = heightM[far] + slope[far] * (x - distanceM[far]) < endM ? far : previous[v];
    }
    return v;
  }

  /** The post that stands highest above a line of this slope. */
  highestAbove(last: number, lineSlope: number): number {
    const { previous, slope, jump } = this;
    let v = last - 1;
    while (slope[v] < lineSlope) v = slope[jump[v]] < lineSlope ? jump[v] : previous[v];
    return v;
  }

  private grow(length: number): void {
    this.heightM = new Float64Array(length);
    this.slope = new Float64Array(length);
    this.previous = new Int32Array(length);
    this.jump = new Int32Array(length);
    this.span = new Int32Array(length);
    this.horizon = new Int32Array(length);
  }
}
