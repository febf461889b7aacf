import { HorizonHull, HULL_CHANNELS } from '../horizon-hull';
import { ensureLength, evenProfile, type Profile } from '../profile';

export const SMOOTH_SURFACE_CHANNELS = HULL_CHANNELS + 2;

/** The smooth surface that stands in for bare ground in the spherical-earth term. P.526-15 §4.5.2. */
export class SmoothSurface {
  /** Set by `fit`: the two ends of the least-squares line (h_st, h_sr), above sea level. */
  fittedTxM = 0.5;
  fittedRxM = 0.5;
  /** The same after lowering the line for the highest obstruction, and to no higher than the ground (h_std, h_srd). */
  txM = 0.5;
  rxM = 0.5;
  /** The bare ground on a flat earth. */
  readonly hull = new HorizonHull();
  private profile = evenProfile(0, 0);
  /** Running integrals of the height above post 0, and of its moment: v1 and v2. */
  private area: Float64Array = new Float64Array(0);
  private moment: Float64Array = new Float64Array(0);

  /** `txAntennaM` and, below, `rxAntennaM` are above sea level. */
  prepare(profile: Profile, txAntennaM: number): void {
    const { count, distanceM, groundM } = profile;
    this.area = ensureLength(this.area, distanceM.length);
    this.moment = ensureLength(this.moment, distanceM.length);
    const { area, moment } = this;
    for (let i = 1; i < count; i++) {
      const x0 = distanceM[i - 1];
      const x1 = distanceM[i];
      const h0 = groundM[i - 1] - groundM[0];
      const h1 = groundM[i] - groundM[0];
      area[i] = area[i - 1] + (x1 - x0) * (h1 + h0);
      moment[i] = moment[i - 1] + (x1 - x0) * (h1 * (2 * x1 + x0) + h0 * (x1 + 2 * x0));
    }
    this.profile = profile;
    this.hull.bendProfile(profile, 0, false);
    this.hull.build(count, txAntennaM);
  }

  fit(last: number, txAntennaM: number, rxAntennaM: number): void {
    const { hull } = this;
    const { distanceM, groundM } = this.profile;
    const d = distanceM[last];
    this.fittedTxM = groundM[0] + (2 * this.area[last] * d - this.moment[last]) / (d * d);
    this.fittedRxM = groundM[0] + (this.moment[last] - this.area[last] * d) / (d * d);
    let txDropM = 0;
    let rxDropM = 0;
    const raySlope = (rxAntennaM - txAntennaM) / d;
    const near = last < 2 ? 0 : hull.txHorizonPost(last);
    const txSlope = last < 2 ? 0 : (groundM[near] - txAntennaM) / distanceM[near] - raySlope;
    if (txSlope > 0) {
      const top = hull.highestAbove(last, raySlope);
      const far = hull.rxHorizonPost(last, rxAntennaM);
      const obstructionM = groundM[top] - txAntennaM - raySlope * distanceM[top];
      const rxSlope = Math.max((groundM[far] - rxAntennaM) / (d - distanceM[far]) + raySlope, 0);
      txDropM = (obstructionM * txSlope) / (txSlope + rxSlope);
      rxDropM = obstructionM - txDropM;
    }
    this.txM = Math.min(this.fittedTxM - txDropM, groundM[0]);
    this.rxM = Math.min(this.fittedRxM - rxDropM, groundM[last]);
  }
}
