import { dbFromPower, RADIANS_PER_DEGREE } from '../../../core/math';
import { type Polarization, wavelengthM } from '../../link-budget';
import { complexPermittivity, type GroundConstants } from '../ground';
import type { GroundWaveGains } from '../ground-wave/curve';
import { surfaceImpedance } from '../ground-wave/ground-wave';
import { ELEVATIONS, type GainTable } from './gain-table';
import { farField, inputPower, integrateAzimuth, radiationIntensity } from './radiation';
import { type Arm, WIRES, type WireAntennaKind } from './wires';

const AZIMUTHS = 72;
/** Nulls stop here, so that interpolation in decibels stays accurate beside them. */
const MIN_GAIN_DBI = -50;
/** Real ground makes a null at the horizon. Taking its entry here keeps interpolation true at half a degree. */
const HORIZON_DEG = 0.25;
const GRAZING_RAD = 1e-6;

export interface WireAntenna {
  kind: WireAntennaKind;
  /** Of the feed point: the centre of a dipole or Yagi, the apex of an inverted V, the base of a vertical. */
  heightM: number;
  ground: GroundConstants;
}

/** The antenna's currents, and the power that they draw. */
function excite({ kind, heightM, ground }: WireAntenna, frequencyMHz: number): { arms: Arm[]; power: number } {
  const arms = WIRES[kind]((2 * Math.PI * heightM) / wavelengthM(frequencyMHz));
  // A vertical stands on a good earth screen, which keeps its near field out of the soil.
  return { arms, power: inputPower(arms, kind === 'vertical' ? 'perfect' : complexPermittivity(ground, frequencyMHz)) };
}

/**
 * Gain of a resonant wire antenna and its image in flat ground. A dipole's or V's beam is broadside to its wire.
 * With `beamOnly` the table holds the beam's row alone.
 */
export function wireAntennaTable(antenna: WireAntenna, frequencyMHz: number, beamOnly = false): GainTable {
  const { arms, power } = excite(antenna, frequencyMHz);
  const surface = complexPermittivity(antenna.ground, frequencyMHz);
  const azimuths = beamOnly || antenna.kind === 'vertical' ? 1 : AZIMUTHS;
  const gainsDbi = new Float32Array(azimuths * ELEVATIONS);
  for (let row = 0; row <= azimuths / 2; row++) {
    const mirrored = (azimuths - row) % azimuths;
    for (let elevationDeg = 0; elevationDeg < ELEVATIONS; elevationDeg++) {
      const elevationRad = Math.max(elevationDeg, HORIZON_DEG) * RADIANS_PER_DEGREE;
      const field = farField(arms, surface, (2 * Math.PI * row) / azimuths, elevationRad);
      const gainDbi = Math.max(dbFromPower((4 * Math.PI * radiationIntensity(field)) / power), MIN_GAIN_DBI);
      gainsDbi[row * ELEVATIONS + elevationDeg] = gainDbi;
      gainsDbi[mirrored * ELEVATIONS + elevationDeg] = gainDbi;
    }
  }
  return { beamDeg: 0, azimuths, gainsDbi };
}

/**
 * The gains with which the antenna launches a ground wave over `pathGround`, averaged round the compass. At a small
 * elevation ψ over a surface impedance Δ, the sky wave is ψ / (ψ + Δ) of what launches the ground wave.
 */
export function wireGroundWaveGains(
  antenna: WireAntenna,
  frequencyMHz: number,
  pathGround: GroundConstants,
): GroundWaveGains {
  const { arms, power } = excite(antenna, frequencyMHz);
  const surface = complexPermittivity(pathGround, frequencyMHz);
  const gain = (polarization: Polarization): number => {
    const grazing = integrateAzimuth(12, (azimuthRad) =>
      farField(arms, surface, azimuthRad, GRAZING_RAD)[polarization].squaredMagnitude(),
    );
    return (2 * grazing * surfaceImpedance(surface, polarization).squaredMagnitude()) / (power * GRAZING_RAD ** 2);
  };
  return { vertical: gain('vertical'), horizontal: gain('horizontal') };
}
