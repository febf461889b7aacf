import { DB_PER_LOG, fastLog, fastNegativeExp } from '../../../core/fast-math';
import type { PathClimate } from './climate';
import type { P1812Setup } from './setup';

/** A path as the ducting and layer-reflection model of §4.5 sees it. */
export class P1812Path {
  distanceKm = 0.5;
  seaFraction = 0.5;
  /** The antennas above sea level. */
  txM = 0.5;
  rxM = 0.5;
  /** Elevation of each horizon over bare ground, or of the other antenna when that is in sight. */
  txAngleMrad = 0.5;
  rxAngleMrad = 0.5;
  /** To each horizon; in line of sight, to the ground that reaches furthest into the Fresnel zone. */
  txHorizonKm = 0.5;
  rxHorizonKm = 0.5;
  /** The antennas above the smooth surface, and the highest ground above it between the horizons, or `SMOOTH_M`. */
  txEffectiveM = 0.5;
  rxEffectiveM = 0.5;
  roughnessM = 0.5;
}

/** A path with this fraction of sea or more can couple into ducts over it. Eq. (49). */
export const DUCTING_SEA_FRACTION = 0.75;
/** Terrain no rougher than this does not break up a duct. Eq. (56). */
export const SMOOTH_M = 10;
/** The most that the two ends together can gain from that coupling over sea. */
const MAX_COAST_GAIN_DB = 12;
const SHIELDING_DB_PER_MRAD = 0.264;

/** The specific attenuation γd of eq. (51), over the cube root of the frequency. */
function ductDbPerMrad(setup: P1812Setup): number {
  return 5e-8 * setup.radiusM;
}

/** Af of eq. (47) without the coasts, and γd·θ′ of eq. (50). */
export function couplingLossDb(setup: P1812Setup, path: P1812Path): number {
  const { distanceKm, txHorizonKm, rxHorizonKm } = path;
  const txShieldMrad = Math.max(path.txAngleMrad - 0.1 * txHorizonKm, 0);
  const rxShieldMrad = Math.max(path.rxAngleMrad - 0.1 * rxHorizonKm, 0);
  const shielding =
    (1 + 0.361 * txShieldMrad * Math.sqrt(setup.frequencyGHz * txHorizonKm)) *
    (1 + 0.361 * rxShieldMrad * Math.sqrt(setup.frequencyGHz * rxHorizonKm));
  const shieldMrad = txShieldMrad + rxShieldMrad;
  const angleMrad = (1e6 * distanceKm) / setup.radiusM + path.txAngleMrad + path.rxAngleMrad - shieldMrad;
  return (
    setup.couplingDb +
    2 * DB_PER_LOG * fastLog((shielding * (txHorizonKm + rxHorizonKm)) / distanceKm) +
    setup.wave.frequencyRoot * (SHIELDING_DB_PER_MRAD * shieldMrad + ductDbPerMrad(setup) * angleMrad)
  );
}

/** In line of sight `couplingLossDb` is at least this, wherever the two horizons meet. */
export function minClearCouplingDb(setup: P1812Setup, path: P1812Path): number {
  const upMrad = Math.max(path.txAngleMrad, 0) + Math.max(path.rxAngleMrad, 0);
  const angleMrad = (1e6 * path.distanceKm) / setup.radiusM + path.txAngleMrad + path.rxAngleMrad;
  const savedDbPerMrad = Math.max(ductDbPerMrad(setup) - SHIELDING_DB_PER_MRAD, 0);
  return setup.couplingDb + setup.wave.frequencyRoot * (ductDbPerMrad(setup) * angleMrad - savedDbPerMrad * upMrad);
}

/** What one end gains by standing low and near the coast. Eq. (49). */
export function coastGainDb(coastKm: number, horizonKm: number, antennaM: number): number {
  if (coastKm > 5 || coastKm > horizonKm) return 0;
  return 3 * fastNegativeExp(0.25 * coastKm * coastKm) * (1 + Math.tanh(0.07 * (50 - antennaM)));
}

/** A(p), the variation with time. Eqs. (53) to (56). */
export function timeLossDb(setup: P1812Setup, path: P1812Path, climate: PathClimate): number {
  const { distanceKm } = path;
  const logDistance = fastLog(distanceKm);
  const alpha = Math.max(-0.6 - 3.5e-9 * Math.exp(3.1 * logDistance) * climate.inlandFactor, -3.4);
  const roots = Math.sqrt(path.txEffectiveM) + Math.sqrt(path.rxEffectiveM);
  const logMu2 = Math.min(alpha * fastLog((5e5 * distanceKm * distanceKm) / (setup.radiusM * roots * roots)), 0);
  const betweenKm = Math.min(distanceKm - path.txHorizonKm - path.rxHorizonKm, 40);
  const logMu3 = -4.6e-5 * (path.roughnessM - SMOOTH_M) * (43 + 6 * betweenKm);
  const logBeta = climate.logBeta0 + Math.LOG10E * (logMu2 + logMu3);
  const fading = (9.51 - 4.8 * logBeta + 0.198 * logBeta * logBeta) * 1e-6 * Math.exp(1.13 * logDistance);
  const gamma = 1.076 * Math.exp(-1.012 * fastLog(2.0058 - logBeta) - fading);
  const logRatio = setup.logTimeRatio + Math.log10(50) - logBeta;
  return -12 + (1.2 + 3.7e-3 * distanceKm) * logRatio + 12 * Math.exp(Math.LN10 * gamma * logRatio);
}

/** `timeLossDb` less the two coast gains is at least this, whatever the zones and the terrain. */
export function minTimeAndCoastDb(setup: P1812Setup, path: P1812Path): number {
  const timeDb = (1.2 + 3.7e-3 * path.distanceKm) * setup.minLogRatio - (setup.minLogRatio < 0 ? 12 : 0);
  return path.seaFraction >= DUCTING_SEA_FRACTION ? timeDb - MAX_COAST_GAIN_DB : timeDb;
}
