import { EARTH_RADIUS_M } from '../../geo/sphere';
import { COVER } from '../../propagation/clutter/classes';
import { wavelengthM } from '../../propagation/link-budget';

/** A path counts as free of diffraction loss once this share of the first Fresnel zone is clear. ITU-R P.530 §2.2.2. */
export const CLEAR_FRESNEL_SHARE = 0.6;

/** The terrain profile of a point-to-point link: evenly spaced samples from one antenna's foot to the other's. */
export interface HopProfile {
  spacingM: number;
  groundM: ArrayLike<number>;
  /** Height of trees and buildings above the ground. */
  clutterM?: ArrayLike<number>;
  /** Land-cover classes. A roof below the far antenna has the class of the land round it. */
  cover?: ArrayLike<number>;
  /** Antenna heights above the ground. */
  fromHeightM: number;
  toHeightM: number;
  frequencyMHz: number;
  kFactor: number;
}

/** Heights are above sea level with the earth's bulge added, so the ray is a straight line. */
export interface HopSample {
  distanceM: number;
  bulgeM: number;
  groundM: number;
  /** Top of the clutter, or the ground where there is none. */
  topM: number;
  /** Whether the clutter is buildings, not plants. */
  isBuilt: boolean;
  rayM: number;
  fresnelM: number;
}

interface LimitingObstacle {
  index: number;
  distanceM: number;
  kind: 'terrain' | 'clutter';
  /** Height of the ray above it; negative when it cuts the ray. */
  clearanceM: number;
  /** The clearance in radii of the first Fresnel zone. */
  fresnelShare: number;
}

/** The lowest antenna heights above ground that give a clearance. */
export interface MinMastHeights {
  /** The height at one end, while the other end keeps its own. */
  fromM: number;
  toM: number;
  /** What to add to both ends alike; 0 when the path is clear already. */
  raiseBothM: number;
}

export type ClearanceVerdict = 'clear' | 'partly' | 'blocked';

export interface Clearance {
  verdict: ClearanceVerdict;
  /** What reaches deepest into the Fresnel zone. Absent on a path with no sample between its ends. */
  obstacle?: LimitingObstacle;
  forLineOfSight: MinMastHeights;
  forFresnelZone: MinMastHeights;
}

/** Radius of the first Fresnel zone. ITU-R P.526 eq. (2). */
export function fresnelRadiusM(d1M: number, d2M: number, frequencyMHz: number): number {
  return Math.sqrt((wavelengthM(frequencyMHz) * d1M * d2M) / (d1M + d2M));
}

/** Height of the effective earth above the chord between the two ends. */
export function earthBulgeM(d1M: number, d2M: number, kFactor: number): number {
  return (d1M * d2M) / (2 * kFactor * EARTH_RADIUS_M);
}

export function hopSamples(hop: HopProfile): HopSample[] {
  const last = hop.groundM.length - 1;
  const startM = hop.groundM[0] + hop.fromHeightM;
  const endM = hop.groundM[last] + hop.toHeightM;
  return Array.from(hop.groundM, (heightM, i) => {
    const distanceM = i * hop.spacingM;
    const restM = (last - i) * hop.spacingM;
    const bulgeM = earthBulgeM(distanceM, restM, hop.kFactor);
    return {
      distanceM,
      bulgeM,
      groundM: heightM + bulgeM,
      topM: heightM + bulgeM + (hop.clutterM?.[i] ?? 0),
      isBuilt: (hop.clutterM?.[i] ?? 0) > 0 && hop.cover?.[i] !== COVER.trees && hop.cover?.[i] !== COVER.shrub,
      rayM: startM + ((endM - startM) * i) / last,
      fresnelM: fresnelRadiusM(distanceM, restM, hop.frequencyMHz),
    };
  });
}

function limitingObstacle(samples: readonly HopSample[]): LimitingObstacle | undefined {
  let worst: LimitingObstacle | undefined;
  for (let index = 1; index < samples.length - 1; index++) {
    const { distanceM, groundM, topM, rayM, fresnelM } = samples[index];
    const fresnelShare = (rayM - topM) / fresnelM;
    if (worst && fresnelShare >= worst.fresnelShare) continue;
    worst = { index, distanceM, kind: topM > groundM ? 'clutter' : 'terrain', clearanceM: rayM - topM, fresnelShare };
  }
  return worst;
}

/** Each end has its own worst obstacle, since a low one nearby can need a taller mast than a high one far away. */
function minMastHeights(hop: HopProfile, samples: readonly HopSample[], fresnelShare: number): MinMastHeights {
  const last = samples.length - 1;
  const heights = { fromM: 0, toM: 0, raiseBothM: 0 };
  for (let i = 1; i < last; i++) {
    const shortfallM = samples[i].topM + fresnelShare * samples[i].fresnelM - samples[i].rayM;
    heights.fromM = Math.max(heights.fromM, hop.fromHeightM + (shortfallM * last) / (last - i));
    heights.toM = Math.max(heights.toM, hop.toHeightM + (shortfallM * last) / i);
    heights.raiseBothM = Math.max(heights.raiseBothM, shortfallM);
  }
  return heights;
}

/** The verdict on a clearance that is given in radii of the first Fresnel zone. */
export function clearanceVerdict(fresnelShare: number): ClearanceVerdict {
  return fresnelShare < 0 ? 'blocked' : fresnelShare < CLEAR_FRESNEL_SHARE ? 'partly' : 'clear';
}

/** How clear the path is. This is pure geometry, and does not depend on the propagation model. */
export function hopClearance(hop: HopProfile): Clearance {
  const samples = hopSamples(hop);
  const obstacle = limitingObstacle(samples);
  return {
    verdict: clearanceVerdict(obstacle?.fresnelShare ?? Infinity),
    obstacle,
    forLineOfSight: minMastHeights(hop, samples, 0),
    forFresnelZone: minMastHeights(hop, samples, CLEAR_FRESNEL_SHARE),
  };
}
