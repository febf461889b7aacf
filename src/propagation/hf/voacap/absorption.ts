import { cosIncidence } from './hop';
import type { PathLoss } from './path-loss';
import type { Ray } from './reflectrix';

/** The square of the collision frequency, in MHz², for rays that pass the whole D region. */
export const COLLISIONS = 10.2;
/** Rays that turn above this are absorbed as if at this height. */
export const ABSORBING_KM = 100;

/** How one frequency is absorbed under one profile. CCIR Report 252's loss equation, with VOACAP's terms for E. */
export class Absorber {
  /** 677.2 times the absorption index. */
  strength = 0;
  gyrofrequencyMHz = 0;
  foEMHz = 0;
  /** (f + fH)^1.98. */
  frequencyTerm = 0;
}

export function frequencyTerm(frequencyMHz: number, gyrofrequencyMHz: number): number {
  return Math.exp(1.98 * Math.log(frequencyMHz + gyrofrequencyMHz));
}

export function tuneAbsorber(absorber: Absorber, index: number, gyroMHz: number, foEMHz: number, mhz: number): void {
  absorber.strength = 677.2 * index;
  absorber.gyrofrequencyMHz = gyroMHz;
  absorber.foEMHz = foEMHz;
  absorber.frequencyTerm = frequencyTerm(mhz, gyroMHz);
}

function collisions(absorber: Absorber, ray: Ray): number {
  if (ray.verticalMHz > absorber.foEMHz || ray.trueHeightKm >= 88) return COLLISIONS;
  return 63.07 * Math.exp((-2 * (1 + (ray.trueHeightKm - 70) / 6)) / 4.39);
}

/** Loss on one hop of a ray that passes the D region unbent. */
export function absorptionDb(absorber: Absorber, ray: Ray): number {
  const heightKm = ray.verticalMHz > absorber.foEMHz ? ABSORBING_KM : Math.min(ray.trueHeightKm, ABSORBING_KM);
  const denominator = absorber.frequencyTerm + collisions(absorber, ray);
  return absorber.strength / (denominator * cosIncidence(ray.cosElevation, heightKm));
}

/** Loss on one hop where the ray bends. `cosAtMirror` is the cosine of its incidence at the virtual height. */
export function deviativeLossDb(absorber: Absorber, ray: Ray, cosAtMirror: number, pathLoss: PathLoss): number {
  let lossDb = 0;
  if (ray.deviation > 0) {
    const term = collisions(absorber, ray);
    const ratio = (frequencyTerm(ray.verticalMHz, absorber.gyrofrequencyMHz) + term) / (absorber.frequencyTerm + term);
    lossDb = (ray.deviation * ratio) / cosAtMirror;
  }
  if (ray.verticalMHz > absorber.foEMHz) return lossDb;
  const ratio = Math.max(ray.verticalMHz / absorber.foEMHz, pathLoss.minERatio);
  return lossDb + pathLoss.eOffsetDb + pathLoss.eSlopeDb * Math.log(ratio);
}
