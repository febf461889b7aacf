import { fastNegativeExp } from '../../../core/fast-math';
import { EDGE_CHANNELS, EdgeSearch, intrusionFromNu, nuFromIntrusion } from '../edge-search';
import { HorizonHull, HULL_CHANNELS } from '../horizon-hull';
import { type Profile, postBefore } from '../profile';
import { CLEAR_NU, diffractionNu, knifeEdgeLossDb } from './knife-edge';
import { reflectionFraction } from './spherical-earth';

export const BULLINGTON_CHANNELS = HULL_CHANNELS + EDGE_CHANNELS;

/** The knife-edge loss with its correction for distance. P.526-15 eq. (57). */
function correctedLossDb(nu: number, lengthM: number): number {
  if (nu <= CLEAR_NU) return 0;
  const lossDb = knifeEdgeLossDb(nu);
  return lossDb + (1 - fastNegativeExp(lossDb / 6)) * (10 + 0.00002 * lengthM);
}

/** ν where the horizon rays cross, from their slopes above the direct ray. P.526-15 eqs. (54) and (55), reduced. */
function crossingNu(txSlope: number, rxSlope: number, lengthM: number, wavelengthM: number): number {
  return Math.sqrt((2 * lengthM * Math.max(txSlope * rxSlope, 0)) / wavelengthM);
}

/** Bullington's single equivalent edge over ground and clutter. P.526-15 §4.5.1. */
export class Bullington {
  readonly hull = new HorizonHull();
  readonly edges = new EdgeSearch(this.hull);

  /** `txM` and, below, `rxM` are above sea level. */
  prepare(profile: Profile, radiusM: number, txM: number, withClutter: boolean): void {
    this.hull.bendProfile(profile, 1 / radiusM, withClutter);
    this.hull.build(profile.count, txM);
    this.edges.build(profile.count);
  }

  lossDb(last: number, txM: number, rxM: number, wavelengthM: number): number {
    if (last < 2) return 0;
    const { hull, edges } = this;
    const { distanceM, heightM } = hull;
    const lengthM = distanceM[last];
    const endM = hull.bentHeightM(last, rxM);
    const raySlope = (endM - txM) / lengthM;
    const near = hull.txHorizonPost(last);
    const txSlope = (heightM[near] - txM) / distanceM[near] - raySlope;
    if (txSlope < 0) {
      const post = edges.dominantEdge(0, txM, last, endM, intrusionFromNu(CLEAR_NU, lengthM, wavelengthM));
      return post === 0 ? 0 : correctedLossDb(nuFromIntrusion(edges.intrusion, lengthM, wavelengthM), lengthM);
    }
    const far = hull.rxHorizonPost(last, endM);
    const rxSlope = (heightM[far] - endM) / (lengthM - distanceM[far]) + raySlope;
    return correctedLossDb(crossingNu(txSlope, rxSlope, lengthM, wavelengthM), lengthM);
  }
}

/**
 * The same for a smooth earth at the profile's posts, with antennas `h1` and `h2` above it. Each quantity has a single
 * peak at a known place, so only the two posts beside that place are tried.
 */
export function smoothBullingtonLossDb(
  profile: Profile,
  last: number,
  radiusM: number,
  h1: number,
  h2: number,
  wavelengthM: number,
): number {
  if (last < 2) return 0;
  const { distanceM } = profile;
  const d = distanceM[last];
  const txPost = innerPost(profile, last, Math.sqrt(2 * radiusM * h1));
  let txSlope = Number.NEGATIVE_INFINITY;
  for (let i = txPost; i < Math.min(txPost + 2, last); i++) {
    txSlope = Math.max(txSlope, bulgeAboveRayM(distanceM[i], d, radiusM, h1, h2) / distanceM[i]);
  }
  const clear = txSlope < 0;
  const post = innerPost(
    profile,
    last,
    clear ? d * reflectionFraction(radiusM, d, h1, h2) : d - Math.sqrt(2 * radiusM * h2),
  );
  let peak = Number.NEGATIVE_INFINITY;
  for (let i = post; i < Math.min(post + 2, last); i++) {
    const x = distanceM[i];
    const aboveM = bulgeAboveRayM(x, d, radiusM, h1, h2);
    peak = Math.max(peak, clear ? diffractionNu(aboveM, x, d - x, wavelengthM) : aboveM / (d - x));
  }
  return correctedLossDb(clear ? peak : crossingNu(txSlope, peak, d, wavelengthM), d);
}

function innerPost(profile: Profile, last: number, rangeM: number): number {
  return Math.min(Math.max(postBefore(profile, Math.max(rangeM, 0)), 1), last - 1);
}

function bulgeAboveRayM(x: number, d: number, radiusM: number, h1: number, h2: number): number {
  return (x * (d - x)) / (2 * radiusM) - (h1 * (d - x) + h2 * x) / d;
}
