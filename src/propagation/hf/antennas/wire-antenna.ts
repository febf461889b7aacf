import { dbFromPower, RADIANS_PER_DEGREE } from '../../../core/math';
import { complexPermittivity, type Ground, wavelengthM } from '../ground';
import { ELEVATIONS, type GainTable } from './gain-table';
import { inputPower, intensity } from './radiation';
import { WIRES, type WireAntennaKind } from './wires';

const AZIMUTHS = 72;
/** Nulls stop here, so that interpolation in decibels stays sound beside them. */
const LEAST_GAIN_DBI = -50;

export interface WireAntenna {
  kind: WireAntennaKind;
  /** Of the feed point: the centre of a dipole or Yagi, the apex of an inverted V, the base of a vertical. */
  heightM: number;
  ground: Ground;
}

/** Gain of a resonant wire antenna and its image in flat ground. A dipole's or V's beam is broadside to its wire. */
export function wireAntennaTable({ kind, heightM, ground }: WireAntenna, frequencyMHz: number): GainTable {
  const arms = WIRES[kind]((2 * Math.PI * heightM) / wavelengthM(frequencyMHz));
  const surface = complexPermittivity(ground, frequencyMHz);
  // A vertical stands on a good earth screen, which keeps its near field out of the soil.
  const power = inputPower(arms, kind === 'vertical' ? 'perfect' : surface);
  const azimuths = kind === 'vertical' ? 1 : AZIMUTHS;
  const gainsDbi = new Float32Array(azimuths * ELEVATIONS);
  for (let row = 0; row <= azimuths / 2; row++) {
    const mirrored = (azimuths - row) % azimuths;
    for (let elevationDeg = 0; elevationDeg < ELEVATIONS; elevationDeg++) {
      const sent = intensity(arms, surface, (2 * Math.PI * row) / azimuths, elevationDeg * RADIANS_PER_DEGREE);
      const gainDbi = Math.max(dbFromPower((4 * Math.PI * sent) / power), LEAST_GAIN_DBI);
      gainsDbi[row * ELEVATIONS + elevationDeg] = gainDbi;
      gainsDbi[mirrored * ELEVATIONS + elevationDeg] = gainDbi;
    }
  }
  return { beamDeg: 0, azimuths, gainsDbi };
}
