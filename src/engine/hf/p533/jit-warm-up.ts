import { destination, type LatLon } from '../../../geo/sphere';

const PLACES = 64;
/** A slice with fewer paths is over before the compiler matters. */
const MIN_PATHS = 1000;
const GOLDEN_ANGLE_DEG = 137.508;

const warmedUp = new Set<string>();

/**
 * Receivers near and far on every side, which a thread solves and discards before its first large task of a kind.
 * A map's rows reach the model's branches one after another, and the JIT would deoptimize at each new one.
 */
export function warmUpReceivers(task: string, paths: number, tx: LatLon): LatLon[] {
  if (paths < MIN_PATHS || warmedUp.has(task)) return [];
  warmedUp.add(task);
  return Array.from({ length: PLACES }, (_, i) => {
    const fraction = (((27 * i) % PLACES) + 0.5) / PLACES;
    return destination(tx, GOLDEN_ANGLE_DEG * i, 2e7 * fraction ** 1.5);
  });
}
