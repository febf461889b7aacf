import { distanceM } from '../geo/sphere';
import type { HfSettings } from './hf';
import type { HfAntennas } from './hf-antenna';

/** About a tenth of a wavelength up on 80 m, a dipole sends most of its power overhead. */
const LOW_DIPOLE: HfAntennas = {
  main: { kind: 'dipole', heightM: 8, ground: 'average', azimuthDeg: null },
  ranges: [],
};

/** The same station, set up for near-vertical incidence sky wave, with a map of its region. */
export function withNvis(settings: HfSettings): HfSettings {
  const radiusKm = 600;
  const { transmitter, receiver } = settings;
  return {
    ...settings,
    receiver: receiver && distanceM(transmitter, receiver) <= 1000 * radiusKm ? receiver : null,
    longPath: false,
    txAntennas: LOW_DIPOLE,
    rxAntennas: LOW_DIPOLE,
    bandPlan: 'amateur',
    frequencyMHz: 3.6,
    layer: 'snr',
    radiusKm,
    resolutionDeg: null,
  };
}
