import { CLEAR_NU, knifeEdgeLossDb } from '../terrestrial/p526/knife-edge';

const GRAZING_DB = knifeEdgeLossDb(0);
const NO_HORIZON = -1e30;

/** ν of P.526-15 eq. (26) for an edge `x` along and `y` above the start of a ray that ends at `endX`, `endY`. */
function edgeNu(x: number, y: number, endX: number, endY: number, wavelengthM: number): number {
  return (y - (endY * x) / endX) * Math.sqrt((2 * endX) / (wavelengthM * x * (endX - x)));
}

/**
 * Diffraction over the tops that a ray has passed so far. They are added from the transmitter outwards, and only their
 * upper convex hull is kept, so a receiver costs a binary search however many buildings stand before it.
 *
 * Coordinates are metres from the transmitting antenna: `x` along the ground and `y` up, less the earth's fall.
 */
export class RooftopDiffraction {
  /** The steepest slope from the antenna to any top. */
  horizonSlope = NO_HORIZON;
  private horizonX = 0.5;
  private horizonIsGround = true;
  private count = 0;
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;

  constructor(
    capacity: number,
    private readonly wavelengthM: number,
  ) {
    this.xs = new Float64Array(capacity);
    this.ys = new Float64Array(capacity);
  }

  reset(): void {
    this.count = 0;
    this.horizonSlope = NO_HORIZON;
  }

  add(x: number, y: number, isGround: boolean): void {
    const { xs, ys } = this;
    let count = Math.min(this.count, xs.length - 1);
    while (
      count > 1 &&
      (ys[count - 1] - ys[count - 2]) * (x - xs[count - 2]) <= (y - ys[count - 2]) * (xs[count - 1] - xs[count - 2])
    )
      count--;
    xs[count] = x;
    ys[count] = y;
    this.count = count + 1;
    if (y <= this.horizonSlope * x) return;
    this.horizonSlope = y / x;
    this.horizonX = x;
    this.horizonIsGround = isGround;
  }

  /**
   * The loss to a receiver beyond every top, over the horizons of the two antennas. The stronger edge counts against
   * the whole path and the other against the stronger one's top, as in P.526-15 §4.3. The second edge counts only by
   * what it exceeds grazing, so that a row of level roofs is one obstacle and not 6 dB each.
   */
  lossDb(x: number, y: number): number {
    if (this.count === 0) return 0;
    const { xs, ys, horizonX, wavelengthM } = this;
    let far = 0;
    for (let high = this.count - 1; far < high; ) {
      const middle = (far + high) >> 1;
      if ((ys[middle + 1] - y) * (x - xs[middle]) > (ys[middle] - y) * (x - xs[middle + 1])) far = middle + 1;
      else high = middle;
    }
    const farX = xs[far];
    const farY = ys[far];
    const horizonY = this.horizonSlope * horizonX;
    const farNu = edgeNu(farX, farY, x, y, wavelengthM);
    // Ground that the transmitter sees on the way is no edge: the highest is merely the post before the receiver.
    const nearNu = this.horizonIsGround && farNu <= 0 ? CLEAR_NU : edgeNu(horizonX, horizonY, x, y, wavelengthM);
    const mainDb = knifeEdgeLossDb(Math.max(nearNu, farNu));
    if (farNu <= 0 || farX <= horizonX) return mainDb;
    const secondNu =
      nearNu > farNu
        ? edgeNu(farX - horizonX, farY - horizonY, x - horizonX, y - horizonY, wavelengthM)
        : edgeNu(horizonX, horizonY, farX, farY, wavelengthM);
    return mainDb + knifeEdgeLossDb(secondNu) - GRAZING_DB;
  }
}
