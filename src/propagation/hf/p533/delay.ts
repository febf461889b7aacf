import { EARTH_RADIUS_KM } from '../great-circle';
import { E_MODES, hopsOfMode, type SolvedCircuit } from './circuit';
import { E_LAYER_KM, Hop } from './hop';
import { MAX_SCREENED_KM, mirrorHeightKm } from './screening';

const LIGHT_KM_PER_MS = 299.792458;
const hop = new Hop();

/** A mode's virtual height, P.533-14 §5.1. With `referenceQuirks` it is 0 for F2 modes on paths over 4000 km. */
export function modeHeightKm({ ionosphere, circuit, frequencyMHz }: SolvedCircuit, index: number): number {
  if (index < E_MODES) return E_LAYER_KM;
  if (ionosphere.referenceQuirks && circuit.distanceKm > MAX_SCREENED_KM) return 0;
  return mirrorHeightKm(circuit, ionosphere.effectiveSsn, frequencyMHz, hopsOfMode(index));
}

/** A mode's time of flight, P.533-14 §10.2.2. `referenceQuirks` subtracts the half hop's angle where it should be added. */
export function delayMs(solved: SolvedCircuit, index: number): number {
  const hops = hopsOfMode(index);
  hop.setGeometry(solved.circuit.distanceKm / hops / EARTH_RADIUS_KM, modeHeightKm(solved, index));
  const { cosHalf, sinHalf, cosElevation, sinElevation } = hop;
  const slantKm =
    solved.ionosphere.referenceQuirks && sinHalf > 0
      ? (2 * EARTH_RADIUS_KM * sinHalf) / (cosElevation * cosHalf + sinElevation * sinHalf)
      : hop.slantKm;
  return (hops * slantKm) / LIGHT_KM_PER_MS;
}
