import { type PlasmaProfile, PROFILE_POINTS } from './profile';

/** The positive half of the 40-point Gauss-Legendre rule. Abramowitz and Stegun table 25.4. */
const ABSCISSAE = [
  0.0387724175, 0.1160840707, 0.1926975807, 0.268152185, 0.3419940908, 0.4137792043, 0.4830758017, 0.5494671251,
  0.6125538897, 0.6719566846, 0.7273182552, 0.7783056514, 0.8246122308, 0.8659595032, 0.902098807, 0.9328128083,
  0.9579168192, 0.97725995, 0.9907262387, 0.9982377097,
];
const WEIGHTS = [
  0.077505948, 0.0770398182, 0.0761103619, 0.0747231691, 0.0728865824, 0.0706116474, 0.0679120458, 0.0648040135,
  0.0613062425, 0.0574397691, 0.053227847, 0.0486958076, 0.0438709082, 0.038782168, 0.0334601953, 0.027937007,
  0.0222458492, 0.0164210584, 0.0104982845, 0.0045212771,
];

/** The rule on 0 to 1, ascending. */
export const GAUSS_NODES = Float64Array.from([...ABSCISSAE.map((x) => -x).reverse(), ...ABSCISSAE], (x) => (1 + x) / 2);
export const GAUSS_WEIGHTS = Float64Array.from([...[...WEIGHTS].reverse(), ...WEIGHTS], (weight) => weight / 2);
const NODES = GAUSS_NODES.length;

/** The first point, from `start` up, after which the density exceeds `plasmaMHz2`; the top point if it never does. */
export function pointBelow(profile: PlasmaProfile, plasmaMHz2: number, start: number): number {
  const densities = profile.plasmaMHz2;
  let point = start;
  while (point < PROFILE_POINTS - 1 && densities[point + 1] <= plasmaMHz2) point++;
  return point;
}

/** Where the density reaches `plasmaMHz2`, given its `pointBelow`. */
export function heightAboveKm(profile: PlasmaProfile, plasmaMHz2: number, point: number): number {
  const excess = plasmaMHz2 - profile.plasmaMHz2[point];
  if (point === PROFILE_POINTS - 1 || excess <= 0) return profile.heightsKm[point];
  return profile.heightsKm[point] + excess / profile.slopes[point];
}

/** The height at which a vertical wave is reflected. VOACAP's GETHP. */
export function trueHeightKm(profile: PlasmaProfile, frequencyMHz: number): number {
  const plasmaMHz2 = frequencyMHz * frequencyMHz;
  return heightAboveKm(profile, plasmaMHz2, pointBelow(profile, plasmaMHz2, 0));
}

/**
 * The height that an echo's delay suggests: the group index 1 / √(1 − fN²/f²), integrated up to the true height.
 * VOACAP's GETHP.
 */
export function virtualHeightKm(profile: PlasmaProfile, frequencyMHz: number, reflectionKm: number): number {
  const { heightsKm, plasmaMHz2, slopes } = profile;
  const baseKm = heightsKm[0];
  const spanKm = reflectionKm - baseKm;
  const frequencyMHz2 = frequencyMHz * frequencyMHz;
  const minGap = 0.0001 * frequencyMHz2;
  let point = 0;
  let sum = 0;
  for (let node = 0; node < NODES; node++) {
    const heightKm = baseKm + spanKm * GAUSS_NODES[node];
    while (heightsKm[point + 1] <= heightKm && point < PROFILE_POINTS - 2) point++;
    const gap = frequencyMHz2 - plasmaMHz2[point] - slopes[point] * (heightKm - heightsKm[point]);
    sum += GAUSS_WEIGHTS[node] / Math.sqrt(Math.max(gap, minGap));
  }
  return baseKm + spanKm * frequencyMHz * sum;
}
