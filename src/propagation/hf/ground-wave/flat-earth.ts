import { type Complex, complex, ONE, polar, ZERO } from '../complex';

// The attenuation function near the transmitter: Sommerfeld's, with two terms for the earth's curvature.
// NTIA Report 99-368, eqs. (28) to (32). `root` is the square root of the numerical distance, and `curvature` is the
// cube of root / q, which depends on the distance and not on the ground.

const SERIES_TERMS = 26;
const CONTOUR_STEP = 0.35;
const CONTOUR_STEPS = 14;

/** Eq. (31) in powers of `root`. Its closed form cancels to nothing at small numerical distances. */
function nearAttenuation(root: Complex, curvature: Complex): Complex {
  const coefficients = [ONE, complex(0, -Math.sqrt(Math.PI))];
  for (let n = 2; n < SERIES_TERMS + 6; n++) coefficients.push(coefficients[n - 2].scale(-2 / (n - 1)));
  let sum = ZERO;
  for (let n = SERIES_TERMS - 1; n >= 0; n--) {
    const first = coefficients[n + 3].scale((n + 1) / 4);
    const second = coefficients[n + 6].scale(((n + 5) * (n + 3) - 8) / 32);
    sum = sum.multiply(root).add(coefficients[n].add(curvature.multiply(first.add(curvature.multiply(second)))));
  }
  return sum;
}

/** Eq. (32), by the trapezoid rule on the Faddeeva integral, along a line that passes one unit clear of its pole. */
function sommerfeld(root: Complex): Complex {
  const pole = complex(0, 1).subtract(root);
  let sum = ZERO;
  for (let i = -CONTOUR_STEPS; i <= CONTOUR_STEPS; i++) {
    const u = i * CONTOUR_STEP;
    const gaussian = polar(Math.exp(1 - u * u), 2 * u);
    sum = sum.add(gaussian.multiply(complex(u * u, -u)).divide(pole.subtract(complex(u))));
  }
  return sum.divide(pole).scale(-CONTOUR_STEP / Math.sqrt(Math.PI));
}

/** Eq. (31) in powers of 1 / `root`, which cannot overflow. */
function farAttenuation(root: Complex, curvature: Complex): Complex {
  const plane = sommerfeld(root);
  const r = ONE.divide(root);
  const jRootPi = complex(0, Math.sqrt(Math.PI));
  const both = r.multiply(r.multiply(ONE.subtract(plane)).subtract(jRootPi));
  const first = r.multiply(both.subtract(plane.scale(2)));
  const tail = r.multiply(jRootPi.add(r.multiply(both.subtract(complex(2)))));
  const second = r.multiply(r).multiply(tail.add(complex(5 / 6).add(plane.scale(0.5))));
  return plane.add(curvature.multiply(first.add(curvature.multiply(second))).scale(0.25));
}

/** The field as a fraction of that over a perfectly conducting plane, at the reduced distance `x`. */
export function flatEarthAttenuation(q: Complex, x: number): Complex {
  const reach = complex(1, 1).scale(Math.sqrt(x / 2));
  const root = q.multiply(reach);
  const curvature = reach.multiply(complex(0, x));
  return root.squaredMagnitude() < 1 ? nearAttenuation(root, curvature) : farAttenuation(root, curvature);
}
