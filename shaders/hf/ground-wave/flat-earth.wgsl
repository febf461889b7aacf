// The f32 twin of flat-earth.ts. NTIA Report 99-368, eqs. (28) to (32).
#include "hf/complex.wgsl"

const SERIES_TERMS = 26;
const CONTOUR_STEP = 0.35;
const CONTOUR_STEPS = 14;

// Eq. (31) in powers of `root`.
fn nearAttenuation(root: vec2f, curvature: vec2f) -> vec2f {
  var coefficients: array<vec2f, SERIES_TERMS + 6>;
  coefficients[0] = ONE;
  coefficients[1] = vec2f(0.0, -sqrt(PI));
  for (var n = 2; n < SERIES_TERMS + 6; n++) { coefficients[n] = coefficients[n - 2] * (-2.0 / f32(n - 1)); }
  var sum = vec2f();
  for (var n = SERIES_TERMS - 1; n >= 0; n--) {
    let first = coefficients[n + 3] * (f32(n + 1) / 4.0);
    let second = coefficients[n + 6] * (f32((n + 5) * (n + 3) - 8) / 32.0);
    sum = multiply(sum, root) + coefficients[n] + multiply(curvature, first + multiply(curvature, second));
  }
  return sum;
}

// Eq. (32).
fn sommerfeld(root: vec2f) -> vec2f {
  let pole = vec2f(0.0, 1.0) - root;
  var sum = vec2f();
  for (var i = -CONTOUR_STEPS; i <= CONTOUR_STEPS; i++) {
    let u = f32(i) * CONTOUR_STEP;
    let gaussian = polar(exp(1.0 - u * u), 2.0 * u);
    sum += divide(multiply(gaussian, vec2f(u * u, -u)), pole - u * ONE);
  }
  return divide(sum, pole) * (-CONTOUR_STEP / sqrt(PI));
}

// Eq. (31) in powers of 1 / `root`.
fn farAttenuation(root: vec2f, curvature: vec2f) -> vec2f {
  let plane = sommerfeld(root);
  let r = divide(ONE, root);
  let jRootPi = vec2f(0.0, sqrt(PI));
  let both = multiply(r, multiply(r, ONE - plane) - jRootPi);
  let first = multiply(r, both - 2.0 * plane);
  let tail = multiply(r, jRootPi + multiply(r, both - 2.0 * ONE));
  let second = multiply(multiply(r, r), tail + 5.0 / 6.0 * ONE + 0.5 * plane);
  return plane + 0.25 * multiply(curvature, first + multiply(curvature, second));
}

fn flatEarthAttenuation(q: vec2f, x: f32) -> vec2f {
  let reach = vec2f(sqrt(x / 2.0));
  let root = multiply(q, reach);
  let curvature = multiply(reach, vec2f(0.0, x));
  if (squaredMagnitude(root) < 1.0) { return nearAttenuation(root, curvature); }
  return farAttenuation(root, curvature);
}
