import { dbFromPower } from '../../../core/math';
import {
  add,
  type Complex,
  complex,
  divide,
  exponential,
  multiply,
  ONE,
  polar,
  scale,
  squaredMagnitude,
  subtract,
  ZERO,
} from '../complex';

// The attenuation function far from the transmitter, as a sum of the modes that creep round a smooth sphere.
// NTIA Report 99-368, eqs. (22) and (26).

/** Magnitudes of the first zeros of Ai and of Ai′. NIST DLMF table 9.9.1. */
export const AIRY_ZEROS = [2.3381074105, 4.0879494441, 5.5205598281, 6.7867080901];
export const AIRY_SLOPE_ZEROS = [1.0187929716, 3.2481975822, 4.8200992112, 6.1633073556];

const ROOT_STEPS = 12;
const HEIGHT_TERMS = 16;
const MAX_MODES = 200;
const NEGLIGIBLE_FRACTION = 0.0005;

/** DLMF 9.9.6 and 9.9.18 beyond the table. */
function airyZero(mode: number): number {
  if (mode < AIRY_ZEROS.length) return AIRY_ZEROS[mode];
  const t = (3 / 8) * Math.PI * (4 * mode + 3);
  return t ** (2 / 3) * (1 + (5 / 48 - 5 / 36 / (t * t)) / (t * t));
}

/** DLMF 9.9.8 and 9.9.19 beyond the table. */
function airySlopeZero(mode: number): number {
  if (mode < AIRY_SLOPE_ZEROS.length) return AIRY_SLOPE_ZEROS[mode];
  const t = (3 / 8) * Math.PI * (4 * mode + 1);
  return t ** (2 / 3) * (1 - (7 / 48 - 35 / 288 / (t * t)) / (t * t));
}

/** How a root moves with q, dt/dq = 1 / (t − q²), or, for `inverse`, with 1 / q. */
function rootSlope(root: Complex, at: Complex, inverse: boolean): Complex {
  const squared = multiply(at, at);
  return divide(ONE, inverse ? subtract(ONE, multiply(squared, root)) : subtract(root, squared));
}

/**
 * A root of w′(t) = q·w(t), where w is Fock's Airy function. It is a zero of w′ at q = 0 and a zero of w at q = ∞,
 * and is followed from the nearer of the two by Runge-Kutta steps, so that no Airy function has to be evaluated.
 */
function modeRoot(mode: number, q: Complex): Complex {
  const inverse = squaredMagnitude(q) > airySlopeZero(mode);
  const step = scale(inverse ? divide(ONE, q) : q, 1 / ROOT_STEPS);
  let root = polar(inverse ? airyZero(mode) : airySlopeZero(mode), -Math.PI / 3);
  for (let i = 0; i < ROOT_STEPS; i++) {
    const a = multiply(step, rootSlope(root, scale(step, i), inverse));
    const b = multiply(step, rootSlope(add(root, scale(a, 0.5)), scale(step, i + 0.5), inverse));
    const c = multiply(step, rootSlope(add(root, scale(b, 0.5)), scale(step, i + 0.5), inverse));
    const d = multiply(step, rootSlope(add(root, c), scale(step, i + 1), inverse));
    root = add(root, scale(add(add(a, d), scale(add(b, c), 2)), 1 / 6));
  }
  return root;
}

/** w(t − y) / w(t), by the Taylor series that Airy's equation gives. The reduced height `y` is below 0.3. */
function heightGain(root: Complex, q: Complex, y: number): Complex {
  let older = ZERO;
  let old = ONE;
  let term = scale(q, -y);
  let sum = add(old, term);
  for (let n = 2; n < HEIGHT_TERMS && y > 0; n++) {
    const next = scale(subtract(multiply(root, old), scale(older, y)), (y * y) / (n * (n - 1)));
    older = old;
    old = term;
    term = next;
    sum = add(sum, next);
  }
  return sum;
}

/** The field in decibels over that above a perfectly conducting plane, at reduced distance `x` and heights `y`. */
export function residueSeriesDb(q: Complex, x: number, txY: number, rxY: number): number {
  // The first mode's decay is kept apart, in decibels: far out it is too small for a floating-point number.
  const first = modeRoot(0, q);
  let sum = ZERO;
  for (let mode = 0; mode < MAX_MODES; mode++) {
    const root = mode === 0 ? first : modeRoot(mode, q);
    const decay = exponential(multiply(complex(0, -x), subtract(root, first)));
    const gains = multiply(heightGain(root, q, txY), heightGain(root, q, rxY));
    const term = multiply(decay, divide(gains, subtract(root, multiply(q, q))));
    sum = add(sum, term);
    const fraction = divide(term, sum);
    if (Math.abs(fraction.re) + Math.abs(fraction.im) < NEGLIGIBLE_FRACTION) break;
  }
  return dbFromPower(Math.PI * x * squaredMagnitude(sum)) + (20 / Math.LN10) * x * first.im;
}
