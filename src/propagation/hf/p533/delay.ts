import { EARTH_RADIUS_KM } from '../great-circle';
import { type Circuit, E_MODES, hopsOfMode } from './circuit';
import { E_LAYER_KM, Hop } from './hop';
import type { Ionosphere } from './ionosphere';
import { MAX_SCREENED_KM, mirrorHeightKm } from './screening';

const LIGHT_KM_PER_MS = 299.792458;
const hop = new Hop();

/** The virtual height of a mode. With its slips, the ITU's program has none for F2 modes that cannot be screened. */
export function virtualHeightKm(ionosphere: Ionosphere, circuit: Circuit, frequencyMHz: number, index: number): number {
  if (index < E_MODES) return E_LAYER_KM;
  if (ionosphere.compatibility.digitalBugs && circuit.distanceKm > MAX_SCREENED_KM) return 0;
  return mirrorHeightKm(circuit, ionosphere.effectiveSsn, frequencyMHz, hopsOfMode(index));
}

/** A mode's time of flight, P.533-14 §10.2.2. The slip is to subtract the half hop from the elevation, not add it. */
export function delayMs(ionosphere: Ionosphere, circuit: Circuit, frequencyMHz: number, index: number): number {
  const hops = hopsOfMode(index);
  hop.setGeometry(
    circuit.distanceKm / hops / EARTH_RADIUS_KM,
    virtualHeightKm(ionosphere, circuit, frequencyMHz, index),
  );
  const { cosHalf, sinHalf, cosElevation, sinElevation } = hop;
  const slantKm =
    ionosphere.compatibility.digitalBugs && sinHalf > 0
      ? (2 * EARTH_RADIUS_KM * sinHalf) / (cosElevation * cosHalf + sinElevation * sinHalf)
      : hop.slantKm;
  return (hops * slantKm) / LIGHT_KM_PER_MS;
}
