import { cosIncidence } from './hop';
import type { ObliqueRay, PathLossTerms } from './results';

/** The square of the collision frequency, in MHz², for rays that pass the whole D region. */
export const COLLISIONS = 10.2;
/** Rays that turn above this are absorbed as if at this height. */
export const ABSORBING_KM = 100;

export function frequencyTerm(frequencyMHz: number, gyrofrequencyMHz: number): number {
  return Math.exp(1.98 * Math.log(frequencyMHz + gyrofrequencyMHz));
}

/** How one frequency is absorbed under one profile. CCIR Report 252's loss equation, with VOACAP's terms for E. */
export class AbsorptionTerms {
  /** 677.2 times the absorption index. */
  strength = 0;
  gyrofrequencyMHz = 0;
  foEMHz = 0;
  /** (f + fH)^1.98. */
  frequencyTerm = 0;

  /** VOACAP's REGMOD. */
  set(index: number, gyroMHz: number, foEMHz: number, mhz: number): void {
    this.strength = 677.2 * index;
    this.gyrofrequencyMHz = gyroMHz;
    this.foEMHz = foEMHz;
    this.frequencyTerm = frequencyTerm(mhz, gyroMHz);
  }

  /** The collision-frequency term, which grows for a ray that turns below 88 km. VOACAP's REGMOD. */
  private collisions(ray: ObliqueRay): number {
    if (ray.verticalMHz > this.foEMHz || ray.trueHeightKm >= 88) return COLLISIONS;
    return 63.07 * Math.exp((-2 * (1 + (ray.trueHeightKm - 70) / 6)) / 4.39);
  }

  /** Loss on one hop of a ray that passes the D region unbent. VOACAP's REGMOD. */
  absorptionDb(ray: ObliqueRay): number {
    const heightKm = ray.verticalMHz > this.foEMHz ? ABSORBING_KM : Math.min(ray.trueHeightKm, ABSORBING_KM);
    const denominator = this.frequencyTerm + this.collisions(ray);
    return this.strength / (denominator * cosIncidence(ray.cosElevation, heightKm));
  }

  /** Loss on one hop where the ray bends. `cosAtMirror` is for the incidence at the virtual height. VOACAP's REGMOD. */
  deviativeLossDb(ray: ObliqueRay, cosAtMirror: number, pathLoss: PathLossTerms): number {
    let lossDb = 0;
    if (ray.deviation > 0) {
      const term = this.collisions(ray);
      const ratio = (frequencyTerm(ray.verticalMHz, this.gyrofrequencyMHz) + term) / (this.frequencyTerm + term);
      lossDb = (ray.deviation * ratio) / cosAtMirror;
    }
    if (ray.verticalMHz > this.foEMHz) return lossDb;
    const ratio = Math.max(ray.verticalMHz / this.foEMHz, pathLoss.minERatio);
    return lossDb + pathLoss.eOffsetDb + pathLoss.eSlopeDb * Math.log(ratio);
  }
}
