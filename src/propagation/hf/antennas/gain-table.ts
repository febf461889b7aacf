import { clamp, mix, wrap } from '../../../core/math';

/** Elevations in a table: each whole degree from the horizon to the zenith. */
export const ELEVATIONS = 91;

/** The gain of one antenna at one frequency. */
export interface GainTable {
  /** Bearing of the first row, clockwise from north. */
  beamDeg: number;
  /** Number of rows, evenly spaced clockwise from the beam. One row serves every bearing. */
  azimuths: number;
  /** `azimuths` rows of `ELEVATIONS` gains. */
  gainsDbi: Float32Array;
}

export function isotropicTable(gainDbi = 0): GainTable {
  return { beamDeg: 0, azimuths: 1, gainsDbi: new Float32Array(ELEVATIONS).fill(gainDbi) };
}

/** Gain towards a true bearing and an elevation, bilinear in decibels. Below the horizon it is that at the horizon. */
export function antennaGainDbi(table: GainTable, bearingDeg: number, elevationDeg: number): number {
  const { azimuths, gainsDbi } = table;
  const elevation = clamp(elevationDeg, 0, ELEVATIONS - 1);
  const below = Math.min(Math.floor(elevation), ELEVATIONS - 2);
  const up = elevation - below;
  if (azimuths === 1) return mix(gainsDbi[below], gainsDbi[below + 1], up);
  const azimuth = wrap(((bearingDeg - table.beamDeg) * azimuths) / 360, azimuths);
  const row = Math.floor(azimuth);
  const left = row * ELEVATIONS + below;
  const right = ((row + 1) % azimuths) * ELEVATIONS + below;
  return mix(mix(gainsDbi[left], gainsDbi[left + 1], up), mix(gainsDbi[right], gainsDbi[right + 1], up), azimuth - row);
}

/** The table with its beam on a bearing, or, for null, turned towards whatever bearing is asked for. */
export function rotateGainTable(table: GainTable, beamDeg: number | null): GainTable {
  if (beamDeg !== null) return { ...table, beamDeg };
  return { beamDeg: 0, azimuths: 1, gainsDbi: table.gainsDbi.slice(0, ELEVATIONS) };
}
