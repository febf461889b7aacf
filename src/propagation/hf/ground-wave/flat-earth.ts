import {
  add,
  type Complex,
  complex,
  divide,
  multiply,
  ONE,
  polar,
  scale,
  squaredMagnitude,
  subtract,
  ZERO,
} from '../complex';

// The attenuation function near the transmitter: Sommerfeld's, with two terms for the earth's curvature.
// NTIA Report 99-368, eqs. (28) to (32). `root` is the square root of the numerical distance, and `curvature` is the
// cube of root / q, which depends on the distance and not on the ground.

const SERIES_TERMS = 26;
const CONTOUR_STEP = 0.35;
const CONTOUR_STEPS = 14;

/** Eq. (31) in powers of `root`. Its closed form cancels to nothing at small numerical distances. */
function nearAttenuation(root: Complex, curvature: Complex): Complex {
  const coefficients = [ONE, complex(0, -Math.sqrt(Math.PI))];
  for (let n = 2; n < SERIES_TERMS + 6; n++) coefficients.push(scale(coefficients[n - 2], -2 / (n - 1)));
  let sum = ZERO;
  for (let n = SERIES_TERMS - 1; n >= 0; n--) {
    const first = scale(coefficients[n + 3], (n + 1) / 4);
    const second = scale(coefficients[n + 6], ((n + 5) * (n + 3) - 8) / 32);
    sum = add(multiply(sum, root), add(coefficients[n], multiply(curvature, add(first, multiply(curvature, second)))));
  }
  return sum;
}

/** Eq. (32), by the trapezoid rule on the Faddeeva integral, along a line that passes one unit clear of its pole. */
function sommerfeld(root: Complex): Complex {
  const pole = subtract(complex(0, 1), root);
  let sum = ZERO;
  for (let i = -CONTOUR_STEPS; i <= CONTOUR_STEPS; i++) {
    const u = i * CONTOUR_STEP;
    const gaussian = polar(Math.exp(1 - u * u), 2 * u);
    sum = add(sum, divide(multiply(gaussian, complex(u * u, -u)), subtract(pole, complex(u))));
  }
  return scale(divide(sum, pole), -CONTOUR_STEP / Math.sqrt(Math.PI));
}

/** Eq. (31) in powers of 1 / `root`, which cannot overflow. */
function farAttenuation(root: Complex, curvature: Complex): Complex {
  const plane = sommerfeld(root);
  const r = divide(ONE, root);
  const jRootPi = complex(0, Math.sqrt(Math.PI));
  const both = multiply(r, subtract(multiply(r, subtract(ONE, plane)), jRootPi));
  const first = multiply(r, subtract(both, scale(plane, 2)));
  const tail = multiply(r, add(jRootPi, multiply(r, subtract(both, complex(2)))));
  const second = multiply(multiply(r, r), add(tail, add(complex(5 / 6), scale(plane, 0.5))));
  return add(plane, scale(multiply(curvature, add(first, multiply(curvature, second))), 0.25));
}

/** The field as a fraction of that over a perfectly conducting plane, at the reduced distance `x`. */
export function flatEarthAttenuation(q: Complex, x: number): Complex {
  const reach = scale(complex(1, 1), Math.sqrt(x / 2));
  const root = multiply(q, reach);
  const curvature = multiply(reach, complex(0, x));
  return squaredMagnitude(root) < 1 ? nearAttenuation(root, curvature) : farAttenuation(root, curvature);
}
