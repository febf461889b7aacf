import type { LatLon } from '../../../geo/sphere';

const PLACES = 96;
/** A slice with fewer paths is over before the compiler matters. */
const FEWEST_PATHS = 1000;
const GOLDEN_ANGLE_DEG = 137.508;

const primed = new Set<string>();

/**
 * Runs a thread's first large task on places all over the earth, for nothing. The rows of a map meet the model's
 * branches one after another, and at each new one the JavaScript compiler would throw its work away and start again.
 */
export function prime(task: string, paths: number, visit: (rx: LatLon) => void): void {
  if (paths < FEWEST_PATHS || primed.has(task)) return;
  primed.add(task);
  for (let i = 0; i < PLACES; i++) {
    const lat = (((37 * i) % PLACES) + 0.5) * (179 / PLACES) - 89.5;
    visit({ lat, lon: ((GOLDEN_ANGLE_DEG * (i + 1)) % 360) - 180 });
  }
}
