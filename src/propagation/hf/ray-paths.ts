import { mix, RADIANS_PER_DEGREE } from '../../core/math';
import { EARTH_RADIUS_M } from '../../geo/sphere';

const EARTH_RADIUS_KM = EARTH_RADIUS_M / 1000;
/** Rays are followed in slabs no thicker than this. */
const SLAB_KM = 4;

/** A horizontally uniform ionosphere, from the bottom up. The density is linear between points, and nil below them. */
export interface DensityProfile {
  heightsKm: readonly number[];
  /** The plasma frequency, whose square is proportional to the electron density. */
  plasmaMHz: readonly number[];
}

/** Points of a ray: range along the ground, and height. */
export type RayPath = [groundKm: number, heightKm: number][];

/** The square of the plasma frequency at a height. */
function plasmaMHz2At({ heightsKm, plasmaMHz }: DensityProfile, heightKm: number): number {
  const above = heightsKm.findIndex((each) => each >= heightKm);
  if (above <= 0) return 0;
  const fraction = (heightKm - heightsKm[above - 1]) / (heightsKm[above] - heightsKm[above - 1]);
  return mix(plasmaMHz[above - 1] ** 2, plasmaMHz[above] ** 2, fraction);
}

/**
 * Follows a ray up to where it turns, or to `topKm`. By Bouguer's law n r cos(elevation) keeps its value a at the ground,
 * so the ray moves a dh / (r √(n²r² − a²)) round the earth. What is under the root is linear within a slab, which
 * integrates the turning point exactly.
 */
function traceUpward(elevationDeg: number, topKm: number, indexSquaredAt: (heightKm: number) => number): RayPath {
  const invariantKm = EARTH_RADIUS_KM * Math.cos(elevationDeg * RADIANS_PER_DEGREE);
  const steepness = (heightKm: number): number =>
    indexSquaredAt(heightKm) * (EARTH_RADIUS_KM + heightKm) ** 2 - invariantKm ** 2;
  const slabs = Math.ceil(topKm / SLAB_KM);
  const path: RayPath = [[0, 0]];
  for (let slab = 0, groundKm = 0; slab < slabs; slab++) {
    const [fromKm, toKm] = [(topKm * slab) / slabs, (topKm * (slab + 1)) / slabs];
    const [lower, upper] = [Math.max(steepness(fromKm), 0), steepness(toKm)];
    const riseKm = (toKm - fromKm) * (upper > 0 ? 1 : lower / (lower - upper));
    const arc = (2 * riseKm * invariantKm) / (Math.sqrt(lower) + Math.sqrt(Math.max(upper, 0)));
    groundKm += (arc * EARTH_RADIUS_KM) / (EARTH_RADIUS_KM + fromKm + riseKm / 2);
    path.push([groundKm, fromKm + riseKm]);
    if (upper <= 0) break;
  }
  return path;
}

/** The way up, and its mirror image down again. */
function upAndDown(up: RayPath): RayPath {
  const [halfKm] = up[up.length - 1];
  const down = up.slice(0, -1).map(([groundKm, heightKm]): RayPath[number] => [2 * halfKm - groundKm, heightKm]);
  return [...up, ...down.reverse()];
}

/** One hop of a ray, without the earth's magnetic field. A ray that escapes ends at the top of the profile. */
export function traceRay(profile: DensityProfile, frequencyMHz: number, elevationDeg: number): RayPath {
  const topKm = profile.heightsKm[profile.heightsKm.length - 1];
  const up = traceUpward(elevationDeg, topKm, (heightKm) => 1 - plasmaMHz2At(profile, heightKm) / frequencyMHz ** 2);
  return up[up.length - 1][1] < topKm - 1e-6 ? upAndDown(up) : up;
}

/**
 * One hop that turns at `apexKm` and lands at `hopKm`, bent as the profile bends it. A prediction finds its modes by
 * rules of its own, and counts some that exist only on better days than the median, so a traced ray would miss.
 */
export function fitHop(profile: DensityProfile, elevationDeg: number, apexKm: number, hopKm: number): RayPath {
  const apexMHz2 = plasmaMHz2At(profile, apexKm);
  const cosine = Math.cos(elevationDeg * RADIANS_PER_DEGREE);
  const turningAt = (heightKm: number): number => 1 - (cosine / (1 + heightKm / EARTH_RADIUS_KM)) ** 2;
  const up = traceUpward(elevationDeg, apexKm, (heightKm) => {
    const bending = apexMHz2 > 0 ? (turningAt(apexKm) * plasmaMHz2At(profile, heightKm)) / apexMHz2 : 0;
    // No lower layer may turn the ray first.
    return 1 - Math.min(bending, turningAt(heightKm) * mix(0.8, 1, heightKm / apexKm));
  });
  const [halfKm] = up[up.length - 1];
  return upAndDown(up.map(([groundKm, heightKm]) => [(groundKm * hopKm) / (2 * halfKm), heightKm]));
}
