import { dbFromPower, mix, powerFromDb } from '../../../core/math';
import { POLARIZATIONS, type Polarization } from '../../link-budget';
import type { GroundConstants } from '../ground';
import { groundWaveFactorDb, inverseDistanceFieldDbuVm, STANDARD_REFRACTIVITY, spreadingLossDb } from './ground-wave';

const NODES_PER_OCTAVE = 8;
/** From 1 km to 4096 km. */
const NODES = 12 * NODES_PER_OCTAVE + 1;
const KILOWATT_DBW = 30;
/** Some 40 dB under the quietest natural noise in a telegraphy bandwidth. */
const NEGLIGIBLE_FIELD_DBUVM = -80;

/** An antenna's gain for the ground wave in each polarization, as a power ratio that includes its height gain. */
export type GroundWaveGains = Record<Polarization, number>;

/** The ground wave of 1 kW against distance, for one frequency, ground and pair of antennas. */
export interface GroundWaveCurve {
  /** Beyond this the ground wave is negligible. */
  reachKm: number;
  fieldsDbuVm: Float32Array;
  /** Available from the receiving antenna. */
  powersDbw: Float32Array;
}

/** The two polarizations add in power. */
export function tabulateGroundWave(
  frequencyMHz: number,
  ground: GroundConstants,
  tx: GroundWaveGains,
  rx: GroundWaveGains,
): GroundWaveCurve {
  const path = { frequencyMHz, ground, txHeightM: 0, rxHeightM: 0, refractivity: STANDARD_REFRACTIVITY };
  const fieldsDbuVm: number[] = [];
  const powersDbw: number[] = [];
  let distanceKm = 1;
  for (let node = 0; node < NODES; node++) {
    distanceKm = 2 ** (node / NODES_PER_OCTAVE);
    let sent = 0;
    let received = 0;
    for (const polarization of POLARIZATIONS.filter((name) => tx[name] > 0)) {
      const fraction = tx[polarization] * powerFromDb(groundWaveFactorDb({ ...path, distanceKm, polarization }));
      sent += fraction;
      received += fraction * rx[polarization];
    }
    fieldsDbuVm.push(KILOWATT_DBW + dbFromPower(sent) + inverseDistanceFieldDbuVm(distanceKm));
    powersDbw.push(KILOWATT_DBW + dbFromPower(received) - spreadingLossDb(frequencyMHz, distanceKm));
    if (node > 0 && fieldsDbuVm[node] < NEGLIGIBLE_FIELD_DBUVM) break;
  }
  return { reachKm: distanceKm, fieldsDbuVm: Float32Array.from(fieldsDbuVm), powersDbw: Float32Array.from(powersDbw) };
}

/** A curve's value at a distance up to its reach. Nearer than 1 km it is the value at 1 km. */
export function interpolateCurve(values: Float32Array, distanceKm: number): number {
  const position = Math.log2(Math.max(distanceKm, 1)) * NODES_PER_OCTAVE;
  const node = Math.min(Math.floor(position), values.length - 2);
  return mix(values[node], values[node + 1], position - node);
}
