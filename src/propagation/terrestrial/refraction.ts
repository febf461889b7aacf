/** The k-factor of a standard atmosphere. */
const STANDARD_K = 4 / 3;

/** The lapse rate ΔN in N-units/km that bends rays by this k-factor. ITU-R P.1812-8 eq. (6). */
export function lapseRateFromK(kFactor: number): number {
  return 157 * (1 - 1 / kFactor);
}

/** The surface refractivity at which ITM bends rays by this k-factor. TN 101 eq. 4.4. */
export function refractivityFromK(kFactor: number): number {
  return 179.3 * Math.log((1 - 1 / kFactor) / 0.04665);
}

/** Whether the user has changed the k-factor to no effect, because the model's `own` value is not the `implied` one. */
export function ignoresKFactor(kFactor: number, own: unknown, implied: number): boolean {
  return Math.abs(kFactor - STANDARD_K) > 0.005 && own !== implied;
}
