import { RADIANS_PER_DEGREE } from '../../../core/math';
import { type Complex, complex, ONE, polar, ZERO } from '../complex';

/** x along the beam, y across it, z up. Lengths are electrical, in radians: a wavelength is 2π. */
export type WireVector = readonly [number, number, number];

/** A straight quarter-wave wire whose current falls as a cosine from its root to nothing at its tip. */
export interface Arm {
  root: WireVector;
  /** Unit vector from root to tip. */
  direction: WireVector;
  /** At the root, flowing towards the tip. */
  current: Complex;
}

export const ARM_LENGTH_RAD = Math.PI / 2;

export const WIRE_ANTENNA_KINDS = ['dipole', 'invertedV', 'vertical', 'yagi'] as const;
export type WireAntennaKind = (typeof WIRE_ANTENNA_KINDS)[number];

const V_DROOP_DEG = 30;
/** A low inverted V is strung flatter, so that its tips stay above this fraction of its apex. */
const V_MIN_TIP_FRACTION = 0.25;

const HALF_WAVE_RESISTANCE_OHM = 73.08;
/** The parasitic elements are detuned by their length, which is taken as a reactance at the centre. */
const REFLECTOR = { offsetRad: -0.2 * 2 * Math.PI, reactanceOhm: 40 };
const DIRECTOR = { offsetRad: 0.15 * 2 * Math.PI, reactanceOhm: -50 };

function halfWave(root: WireVector, current: Complex, droopRad = 0): Arm[] {
  const across = Math.cos(droopRad);
  const down = -Math.sin(droopRad);
  return [
    { root, direction: [0, across, down], current },
    { root, direction: [0, -across, down], current: current.scale(-1) },
  ];
}

function invertedV(heightRad: number): Arm[] {
  const maxDrop = ((1 - V_MIN_TIP_FRACTION) * heightRad) / ARM_LENGTH_RAD;
  return halfWave([0, 0, heightRad], ONE, Math.asin(Math.min(Math.sin(V_DROOP_DEG * RADIANS_PER_DEGREE), maxDrop)));
}

/** A quarter-wave radiator on four radials. */
function vertical(heightRad: number): Arm[] {
  const root: WireVector = [0, 0, heightRad];
  const radial = (x: number, y: number): Arm => ({ root, direction: [x, y, 0], current: complex(-1 / 4) });
  return [{ root, direction: [0, 0, 1], current: ONE }, radial(1, 0), radial(0, 1), radial(-1, 0), radial(0, -1)];
}

/** Two half-wave dipoles side by side, by the induced EMF. Balanis, Antenna Theory, 3rd edition, §8.6.2. */
export function mutualImpedanceOhm(spacingRad: number): Complex {
  const steps = 64;
  const step = (2 * ARM_LENGTH_RAD) / steps;
  let sum = ZERO;
  for (let i = 0; i < steps; i++) {
    // The field of a half-wave dipole comes as if from its two tips, which contribute alike.
    const fromTip = (i + 0.5) * step;
    const range = Math.hypot(spacingRad, fromTip);
    sum = sum.add(polar(Math.sin(fromTip) / range, -range));
  }
  return sum.scale(60 * step).timesJ();
}

/** The currents of the shorted reflector and director follow from their coupling in free space. */
function yagi(heightRad: number): Arm[] {
  const reflectorSelf = complex(HALF_WAVE_RESISTANCE_OHM, REFLECTOR.reactanceOhm);
  const directorSelf = complex(HALF_WAVE_RESISTANCE_OHM, DIRECTOR.reactanceOhm);
  const toReflector = mutualImpedanceOhm(-REFLECTOR.offsetRad);
  const toDirector = mutualImpedanceOhm(DIRECTOR.offsetRad);
  const between = mutualImpedanceOhm(DIRECTOR.offsetRad - REFLECTOR.offsetRad);
  const determinant = reflectorSelf.multiply(directorSelf).subtract(between.multiply(between));
  const reflector = between.multiply(toDirector).subtract(directorSelf.multiply(toReflector));
  const director = between.multiply(toReflector).subtract(reflectorSelf.multiply(toDirector));
  return [
    ...halfWave([REFLECTOR.offsetRad, 0, heightRad], reflector.divide(determinant)),
    ...halfWave([0, 0, heightRad], ONE),
    ...halfWave([DIRECTOR.offsetRad, 0, heightRad], director.divide(determinant)),
  ];
}

/** The wires of each antenna, cut for the working frequency, with the feed point at the given height. */
export const WIRES: Readonly<Record<WireAntennaKind, (heightRad: number) => Arm[]>> = {
  dipole: (heightRad) => halfWave([0, 0, heightRad], ONE),
  invertedV,
  vertical,
  yagi,
};
