import { dbFromPower } from '../../../core/math';
import { type Complex, complex, ONE, polar, ZERO } from '../complex';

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
  const squared = at.multiply(at);
  return ONE.divide(inverse ? ONE.subtract(squared.multiply(root)) : root.subtract(squared));
}

/**
 * A root of w′(t) = q·w(t), where w is Fock's Airy function. It is a zero of w′ at q = 0 and a zero of w at q = ∞,
 * and is followed from the nearer of the two by Runge-Kutta steps, so that no Airy function has to be evaluated.
 */
function modeRoot(mode: number, q: Complex): Complex {
  const inverse = q.squaredMagnitude() > airySlopeZero(mode);
  const step = (inverse ? ONE.divide(q) : q).scale(1 / ROOT_STEPS);
  let root = polar(inverse ? airyZero(mode) : airySlopeZero(mode), -Math.PI / 3);
  for (let i = 0; i < ROOT_STEPS; i++) {
    const a = step.multiply(rootSlope(root, step.scale(i), inverse));
    const b = step.multiply(rootSlope(root.add(a.scale(0.5)), step.scale(i + 0.5), inverse));
    const c = step.multiply(rootSlope(root.add(b.scale(0.5)), step.scale(i + 0.5), inverse));
    const d = step.multiply(rootSlope(root.add(c), step.scale(i + 1), inverse));
    const weighted = a.add(d).add(b.add(c).scale(2));
    root = root.add(weighted.scale(1 / 6));
  }
  return root;
}

/** w(t − y) / w(t), by the Taylor series that Airy's equation gives. The reduced height `y` is below 0.3. */
function heightGain(root: Complex, q: Complex, y: number): Complex {
  let older = ZERO;
  let old = ONE;
  let term = q.scale(-y);
  let sum = old.add(term);
  for (let n = 2; n < HEIGHT_TERMS && y > 0; n++) {
    const difference = root.multiply(old).subtract(older.scale(y));
    const next = difference.scale((y * y) / (n * (n - 1)));
    older = old;
    old = term;
    term = next;
    sum = sum.add(next);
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
    const decay = complex(0, -x).multiply(root.subtract(first)).exponential();
    const gains = heightGain(root, q, txY).multiply(heightGain(root, q, rxY));
    const term = decay.multiply(gains.divide(root.subtract(q.multiply(q))));
    sum = sum.add(term);
    const fraction = term.divide(sum);
    if (Math.abs(fraction.re) + Math.abs(fraction.im) < NEGLIGIBLE_FRACTION) break;
  }
  return dbFromPower(Math.PI * x * sum.squaredMagnitude()) + (20 / Math.LN10) * x * first.im;
}
