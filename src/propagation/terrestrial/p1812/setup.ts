import { normalDeviate } from '../../../core/normal';
import { freeSpaceLossDb } from '../free-space';
import type { LinkParams } from '../model';
import { type WaveParams, waveParams } from '../p526/spherical-earth';
import type { ModelParameters } from '../parameters';

// Equation numbers in this folder are those of ITU-R P.1812-8. Every loss is counted from 92.4 + 20 log f + 20 log d,
// the Recommendation's free space along the ground, so that the distance's logarithm drops out.

export const P1812_EARTH_M = 6371e3;
/** The effective earth radius that is exceeded for β0 % of the time. Eq. (7b). */
export const BETA_RADIUS_M = 3 * P1812_EARTH_M;
/** P.1812 rounds the free-space loss at 1 km and 1 GHz to 92.4 dB. */
export const P1812_ROUNDING_DB = 92.4 - freeSpaceLossDb(1000, 1000);
/** Stands for a distance to the coast that is to be read from the profile's zones. */
const FROM_PROFILE = -1;
/** β0 at the equator over open sea, which no other path exceeds. Eq. (5). */
const MAX_BETA0_PCT = 10 ** 1.67;

/** Everything that follows from the inputs alone. */
export interface P1812Setup {
  wave: WaveParams;
  frequencyGHz: number;
  txHeightM: number;
  rxHeightM: number;
  /** The median effective earth radius. Eq. (7a). */
  radiusM: number;
  /** log10(p / 50); 0 for the median. */
  logTimeRatio: number;
  timeDeviate: number;
  /** What the chosen share of locations adds, on land. Eq. (69). */
  locationDb: number;
  /** Troposcatter but for its angle. Eqs. (44) and (45). */
  scatterDb: number;
  /** The terms of eq. (47) that do not depend on the path. */
  couplingDb: number;
  /** log10(p / β) is never below this. */
  minLogRatio: number;
  /** Negative when they are to be read from the profile. */
  txCoastKm: number;
  rxCoastKm: number;
}

export function p1812Setup(link: LinkParams, parameters: ModelParameters): P1812Setup {
  const f = link.frequencyMHz / 1000;
  const timePct = +parameters.timePct;
  const logTimeRatio = Math.log10(timePct / 50);
  const frequencyDb = 5 * Math.log10(f) - 2.5 * Math.log10(f / 2) ** 2;
  return {
    wave: waveParams(link.frequencyMHz, link.polarization),
    frequencyGHz: f,
    txHeightM: link.txHeightM,
    rxHeightM: link.rxHeightM,
    radiusM: (P1812_EARTH_M * 157) / (157 - +parameters.deltaN),
    logTimeRatio,
    timeDeviate: normalDeviate(timePct / 100),
    locationDb: -normalDeviate(+parameters.locationPct / 100) * +parameters.locationSigmaDb,
    scatterDb: 190.1 - 92.4 + frequencyDb - 0.15 * +parameters.n0 - 10.125 * Math.abs(logTimeRatio) ** 0.7,
    couplingDb: 102.45 - 92.4 + (f < 0.5 ? 45.375 - 137 * f + 92.5 * f * f : 0),
    minLogRatio: Math.log10(timePct / MAX_BETA0_PCT),
    txCoastKm: +(parameters.txCoastDistanceKm ?? FROM_PROFILE),
    rxCoastKm: +(parameters.rxCoastDistanceKm ?? FROM_PROFILE),
  };
}
