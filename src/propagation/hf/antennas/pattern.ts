import { clamp, mix } from '../../../core/math';
import { ELEVATIONS, type GainTable } from './gain-table';

/** Tabulated gains, as antenna files hold them. */
export interface GainPattern {
  /** One slice for every frequency, or a slice for each whole megahertz from 1. */
  slices: number;
  /** Rows in a slice, evenly spaced clockwise from the beam. */
  azimuths: number;
  /** `slices` × `azimuths` rows of `ELEVATIONS` gains. */
  gainsDbi: Float32Array;
}

/** The gains at a frequency, linear in decibels between slices, with the beam to the north. */
export function gainTableFromPattern({ slices, azimuths, gainsDbi }: GainPattern, frequencyMHz: number): GainTable {
  const size = azimuths * ELEVATIONS;
  const position = clamp(frequencyMHz - 1, 0, slices - 1);
  const lower = Math.floor(position) * size;
  const upper = Math.ceil(position) * size;
  const blend = (_: number, i: number): number => mix(gainsDbi[lower + i], gainsDbi[upper + i], position % 1);
  return { beamDeg: 0, azimuths, gainsDbi: new Float32Array(size).map(blend) };
}
