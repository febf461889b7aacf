import { clamp } from '../../core/math';

/** A reflection counts in full up to the first path length and fades out by the second, so the map shows no ring. */
export const REFLECTION_TAPER_START_M = 500;
export const MAX_REFLECTION_PATH_M = 1000;

/** A wall that faces the site, in metres east and north of it. WGSL has the same struct. */
export interface Wall {
  /** The unit normal, which points out of the building. */
  normalX: number;
  normalY: number;
  /** How far in front of the wall's plane the site stands. */
  siteM: number;
  /** The wall's ends along the direction (−normalY, normalX), from the foot of the site's perpendicular. */
  fromM: number;
  toM: number;
  /** Its top and bottom, as heights above the site's antenna. */
  topM: number;
  baseM: number;
}

/** The complex relative permittivity of concrete, as ε′ and ε″. ITU-R P.2040 Table 3 and eq. (9b). */
export function concretePermittivity(frequencyMHz: number): [number, number] {
  const frequencyGHz = frequencyMHz / 1000;
  return [5.24, (17.98 * 0.0462 * frequencyGHz ** 0.7822) / frequencyGHz];
}

/**
 * |R|² of a smooth half-space, by Fresnel's equations. On an upright wall a vertically polarised wave is TE and a
 * horizontally polarised one TM. P.2040 §2.2.1.
 */
export function powerReflectance(cosIncidence: number, real: number, imaginary: number, isHorizontal: boolean): number {
  const radicand = real - 1 + cosIncidence * cosIncidence;
  const rootReal = Math.sqrt((Math.sqrt(radicand * radicand + imaginary * imaginary) + radicand) / 2);
  const rootImaginary = imaginary / (2 * rootReal);
  const a = cosIncidence * (isHorizontal ? real : 1);
  const b = isHorizontal ? cosIncidence * imaginary : 0;
  return ((a - rootReal) ** 2 + (b - rootImaginary) ** 2) / ((a + rootReal) ** 2 + (b + rootImaginary) ** 2);
}

/**
 * The power that a finite mirror returns, relative to an infinite one. In physical optics, each side that is shorter
 * than √(λ d1 d2 / (d1 + d2)) scales the field by its ratio to that length.
 */
export function apertureFactor(widthM: number, heightM: number, d1M: number, d2M: number, wavelengthM: number): number {
  const zoneM2 = (wavelengthM * d1M * d2M) / (d1M + d2M);
  return Math.min((widthM * widthM) / zoneM2, 1) * Math.min((heightM * heightM) / zoneM2, 1);
}

export function reflectionTaper(lengthM: number): number {
  const left = clamp((MAX_REFLECTION_PATH_M - lengthM) / (MAX_REFLECTION_PATH_M - REFLECTION_TAPER_START_M), 0, 1);
  // A smooth step of the field, not of the power, since the direct path may be tens of decibels down.
  const field = left * left * (3 - 2 * left);
  return field * field;
}
