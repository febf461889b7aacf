import { dbFromPower } from '../../../core/math';
import { type Polarization, wavelengthM } from '../../link-budget';
import { type Complex, complex, ONE } from '../complex';
import { complexPermittivity, type GroundConstants } from '../ground';
import { flatEarthAttenuation } from './flat-earth';
import { residueSeriesDb } from './residue-series';

// Ground wave over a smooth, homogeneous earth: ITU-R P.368 by the LF/MF method of NTIA Report 99-368.

export interface GroundWavePath {
  frequencyMHz: number;
  distanceKm: number;
  txHeightM: number;
  rxHeightM: number;
  /** At the surface, in N-units. */
  refractivity: number;
  ground: GroundConstants;
  polarization: Polarization;
}

/** The surface refractivity of the curves in P.368. */
export const STANDARD_REFRACTIVITY = 315;

const EARTH_RADIUS_KM = 6370;
const FREE_SPACE_IMPEDANCE_OHM = 376.730313;

/** The ground's surface impedance over that of free space. Eq. (15). */
export function surfaceImpedance(permittivity: Complex, polarization: Polarization): Complex {
  const horizontal = permittivity.subtract(ONE).squareRoot();
  return polarization === 'vertical' ? horizontal.divide(permittivity) : horizontal;
}

/** Whether the path is short enough for the flat-earth formula; longer ones take the residue series. */
export function isFlatEarth(frequencyMHz: number, distanceKm: number): boolean {
  return distanceKm < 80 / Math.cbrt(frequencyMHz);
}

/** The field in decibels over that of the same current above a perfectly conducting plane. */
export function groundWaveFactorDb(path: GroundWavePath): number {
  const { frequencyMHz, distanceKm } = path;
  const radiusKm = EARTH_RADIUS_KM / (1 - 0.04665 * Math.exp(0.005577 * path.refractivity));
  const radiansPerM = (2 * Math.PI) / wavelengthM(frequencyMHz);
  const nu = Math.cbrt(500 * radiusKm * radiansPerM);
  const impedance = surfaceImpedance(complexPermittivity(path.ground, frequencyMHz), path.polarization);
  const q = complex(0, -nu).multiply(impedance);
  const x = (nu * distanceKm) / radiusKm;
  const txY = (radiansPerM * path.txHeightM) / nu;
  const rxY = (radiansPerM * path.rxHeightM) / nu;
  if (!isFlatEarth(frequencyMHz, distanceKm)) return residueSeriesDb(q, x, txY, rxY);
  // Eq. (36): the height gains to first order.
  const gains = ONE.subtract(q.scale(txY)).multiply(ONE.subtract(q.scale(rxY)));
  return dbFromPower(flatEarthAttenuation(q, x).multiply(gains).squaredMagnitude());
}

/** The unattenuated field of 1 W e.i.r.p. */
export function inverseDistanceFieldDbuVm(distanceKm: number): number {
  return 60 + dbFromPower(FREE_SPACE_IMPEDANCE_OHM / (4 * Math.PI * distanceKm * distanceKm));
}

/** Friis's loss between isotropic antennas. */
export function spreadingLossDb(frequencyMHz: number, distanceKm: number): number {
  return 2 * dbFromPower((4000 * Math.PI * distanceKm) / wavelengthM(frequencyMHz));
}
