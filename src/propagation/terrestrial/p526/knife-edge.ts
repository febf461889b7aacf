import { fastLog } from '../../../core/fast-math';

/** At or below this the edge is clear enough to cost nothing. ITU-R P.526-15 §4.1. */
export const CLEAR_NU = -0.78;

/** ν for an edge `heightM` above the direct ray (negative below it). P.526-15 eq. (26). */
export function diffractionNu(heightM: number, d1M: number, d2M: number, wavelengthM: number): number {
  return heightM * Math.sqrt((2 / wavelengthM) * (1 / d1M + 1 / d2M));
}

/** Single knife-edge loss J(ν). P.526-15 eq. (31). */
export function knifeEdgeLossDb(nu: number): number {
  if (nu <= CLEAR_NU) return 0;
  const x = nu - 0.1;
  return 6.9 + (20 / Math.LN10) * fastLog(Math.sqrt(x * x + 1) + x);
}
