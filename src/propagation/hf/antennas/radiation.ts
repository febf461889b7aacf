import { type Complex, complex, ONE, ZERO } from '../complex';
import { ARM_LENGTH_RAD, type Arm, type WireVector } from './wires';

/** A plane wave. With `outward` above 1 it is evanescent, and `upward` is imaginary. */
interface PlaneWave {
  azimuthRad: number;
  /** Cosine of the elevation. */
  outward: number;
  /** Sine of the elevation. */
  upward: Complex;
}

export interface PolarizedField {
  horizontal: Complex;
  vertical: Complex;
}

/** Complex relative permittivity of the ground, or a perfect conductor. */
export type Reflector = Complex | 'perfect';

/** Fresnel's coefficients. */
function fresnelCoefficients(surface: Reflector, { outward, upward }: PlaneWave): PolarizedField {
  if (surface === 'perfect') return { horizontal: complex(-1), vertical: ONE };
  const refracted = surface.subtract(complex(outward * outward)).squareRoot();
  const coefficient = (incident: Complex): Complex => incident.subtract(refracted).divide(incident.add(refracted));
  return { horizontal: coefficient(upward), vertical: coefficient(surface.multiply(upward)) };
}

/** ∫ cos(x) exp(j·along·x) dx over an arm, where `along` is the cosine of the angle between wave and wire. */
function armFactor(along: Complex): Complex {
  const denominator = ONE.subtract(along.multiply(along));
  if (denominator.squaredMagnitude() < 1e-14) return complex(Math.PI / 4, along.re / 2);
  return along.scale(ARM_LENGTH_RAD).timesJ().exponential().subtract(along.timesJ()).divide(denominator);
}

/** Amplitude of the wave that the arms launch in free space. */
function directWave(arms: readonly Arm[], { azimuthRad, outward, upward }: PlaneWave): PolarizedField {
  const cos = Math.cos(azimuthRad);
  const sin = Math.sin(azimuthRad);
  const along = ([x, y, z]: WireVector): Complex =>
    complex((x * cos + y * sin) * outward + z * upward.re, z * upward.im);
  let horizontal = ZERO;
  let vertical = ZERO;
  for (const { root, direction, current } of arms) {
    const [x, y, z] = direction;
    const moment = current.multiply(along(root).timesJ().exponential()).multiply(armFactor(along(direction)));
    horizontal = horizontal.add(moment.scale(y * cos - x * sin));
    vertical = vertical.add(moment.multiply(upward.scale(x * cos + y * sin).subtract(complex(z * outward))));
  }
  return { horizontal, vertical };
}

/** The wave of the antenna's image: what it sends down, after reflection. */
function imageWave(arms: readonly Arm[], surface: Reflector, wave: PlaneWave): PolarizedField {
  const down = directWave(arms, { ...wave, upward: wave.upward.scale(-1) });
  const { horizontal, vertical } = fresnelCoefficients(surface, wave);
  return { horizontal: horizontal.multiply(down.horizontal), vertical: vertical.multiply(down.vertical) };
}

/** Power for each steradian, in the units of `inputPower`. */
export function radiationIntensity({ horizontal, vertical }: PolarizedField): number {
  return horizontal.squaredMagnitude() + vertical.squaredMagnitude();
}

/** The far field in a direction above the ground: the direct wave and that of the image. */
export function farField(
  arms: readonly Arm[],
  surface: Reflector,
  azimuthRad: number,
  elevationRad: number,
): PolarizedField {
  const wave = { azimuthRad, outward: Math.cos(elevationRad), upward: complex(Math.sin(elevationRad)) };
  const direct = directWave(arms, wave);
  const image = imageWave(arms, surface, wave);
  return { horizontal: direct.horizontal.add(image.horizontal), vertical: direct.vertical.add(image.vertical) };
}

/** The work of a reflected wave on the currents that launched it. */
function reaction(arms: readonly Arm[], surface: Reflector, wave: PlaneWave): Complex {
  const image = imageWave(arms, surface, wave);
  const taken = directWave(arms, { ...wave, upward: wave.upward.conjugate() });
  const horizontal = image.horizontal.multiply(taken.horizontal.conjugate());
  return horizontal.add(image.vertical.multiply(taken.vertical.conjugate()));
}

/** ∫ from 0 to `end` by the midpoint rule, with the points crowded towards 0, where reflection changes fastest. */
function integrateFromGrazing(end: number, steps: number, integrand: (x: number) => number): number {
  let sum = 0;
  for (let i = 0; i < steps; i++) {
    const t = (i + 0.5) / steps;
    sum += 2 * t * integrand(end * t * t);
  }
  return (sum * end) / steps;
}

/** ∫ over all azimuths. Every antenna here is the same to the left and the right of its beam. */
export function integrateAzimuth(steps: number, integrand: (azimuthRad: number) => number): number {
  let sum = 0;
  for (let i = 0; i < steps; i++) sum += integrand((Math.PI * (i + 0.5)) / steps);
  return (2 * Math.PI * sum) / steps;
}

/**
 * The power that the currents draw from the transmitter, by Sommerfeld's expansion in plane waves. The evanescent
 * waves carry what the ground absorbs from the near field, which is most of the loss of a low antenna.
 */
export function inputPower(arms: readonly Arm[], surface: Reflector): number {
  const heightsRad = arms.flatMap(({ root, direction }) => [root[2], root[2] + ARM_LENGTH_RAD * direction[2]]);
  const travelling = integrateFromGrazing(1, 48 + Math.ceil(6 * Math.max(...heightsRad)), (sine) =>
    integrateAzimuth(8, (azimuthRad) => {
      const wave = { azimuthRad, outward: Math.sqrt(1 - sine * sine), upward: complex(sine) };
      const down = directWave(arms, { ...wave, upward: complex(-sine) });
      return (
        radiationIntensity(directWave(arms, wave)) + radiationIntensity(down) + 2 * reaction(arms, surface, wave).re
      );
    }),
  );
  if (surface === 'perfect') return travelling;
  // A wave that decays at this rate is down by e^-10 after the trip from the lowest wire to the ground and back.
  const fastestDecay = 5 / Math.min(...heightsRad);
  const evanescent = integrateFromGrazing(fastestDecay, 96, (decay) =>
    integrateAzimuth(8 + 2 * Math.ceil(decay), (azimuthRad) => {
      const wave = { azimuthRad, outward: Math.hypot(1, decay), upward: complex(0, -decay) };
      return -2 * reaction(arms, surface, wave).im;
    }),
  );
  return travelling + evanescent;
}
