import { destination, type LatLon } from '../../../geo/sphere';

const PLACES = 64;
/** A slice with fewer paths is over before the compiler matters. */
const MIN_PATHS = 1000;
const GOLDEN_ANGLE_DEG = 137.508;

const warmedUp = new Set<string>();

/**
 * Receivers near and far on every side, to solve for nothing before a thread's first large task of a kind. The rows of a
 * map meet the model's branches one after another, and at each new one the JavaScript compiler would start again.
 */
export function warmUpReceivers(task: string, paths: number, tx: LatLon): LatLon[] {
  if (paths < MIN_PATHS || warmedUp.has(task)) return [];
  warmedUp.add(task);
  return Array.from({ length: PLACES }, (_, i) => {
    const fraction = (((27 * i) % PLACES) + 0.5) / PLACES;
    return destination(tx, GOLDEN_ANGLE_DEG * i, 2e7 * fraction ** 1.5);
  });
}
