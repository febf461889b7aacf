// The f32 twin of residue-series.ts. NTIA Report 99-368, eqs. (22) and (26).
#include "hf/complex.wgsl"

const AIRY_ZEROS = ${AIRY_ZEROS};
const AIRY_SLOPE_ZEROS = ${AIRY_SLOPE_ZEROS};
const TABLED_ZEROS = ${TABLED_ZEROS};

const ROOT_STEPS = 12;
const HEIGHT_TERMS = 16;
const MAX_MODES = 200;
const NEGLIGIBLE_FRACTION = 0.0005;

// DLMF 9.9.6 and 9.9.18 beyond the table.
fn airyZero(mode: i32) -> f32 {
  if (mode < TABLED_ZEROS) { return AIRY_ZEROS[mode]; }
  let t = 3.0 / 8.0 * PI * f32(4 * mode + 3);
  return pow(t, 2.0 / 3.0) * (1.0 + (5.0 / 48.0 - 5.0 / 36.0 / (t * t)) / (t * t));
}

// DLMF 9.9.8 and 9.9.19 beyond the table.
fn airySlopeZero(mode: i32) -> f32 {
  if (mode < TABLED_ZEROS) { return AIRY_SLOPE_ZEROS[mode]; }
  let t = 3.0 / 8.0 * PI * f32(4 * mode + 1);
  return pow(t, 2.0 / 3.0) * (1.0 - (7.0 / 48.0 - 35.0 / 288.0 / (t * t)) / (t * t));
}

fn rootSlope(root: vec2f, at: vec2f, inverse: bool) -> vec2f {
  let squared = multiply(at, at);
  return divide(ONE, select(root - squared, ONE - multiply(squared, root), inverse));
}

fn modeRoot(mode: i32, q: vec2f) -> vec2f {
  let inverse = squaredMagnitude(q) > airySlopeZero(mode);
  let stride = select(q, divide(ONE, q), inverse) / ROOT_STEPS;
  var root = polar(select(airySlopeZero(mode), airyZero(mode), inverse), -PI / 3.0);
  for (var i = 0.0; i < ROOT_STEPS; i += 1.0) {
    let a = multiply(stride, rootSlope(root, stride * i, inverse));
    let b = multiply(stride, rootSlope(root + 0.5 * a, stride * (i + 0.5), inverse));
    let c = multiply(stride, rootSlope(root + 0.5 * b, stride * (i + 0.5), inverse));
    let d = multiply(stride, rootSlope(root + c, stride * (i + 1.0), inverse));
    root += (a + d + 2.0 * (b + c)) / 6.0;
  }
  return root;
}

fn heightGain(root: vec2f, q: vec2f, y: f32) -> vec2f {
  var older = vec2f();
  var old = ONE;
  var term = -y * q;
  var sum = old + term;
  for (var n = 2; n < HEIGHT_TERMS && y > 0.0; n++) {
    let next = (multiply(root, old) - y * older) * (y * y / f32(n * (n - 1)));
    older = old;
    old = term;
    term = next;
    sum += next;
  }
  return sum;
}

fn residueSeriesDb(q: vec2f, x: f32, txY: f32, rxY: f32) -> f32 {
  let first = modeRoot(0, q);
  var sum = vec2f();
  for (var mode = 0; mode < MAX_MODES; mode++) {
    let root = modeRoot(mode, q);
    let decay = exponential(multiply(vec2f(0.0, -x), root - first));
    let gains = multiply(heightGain(root, q, txY), heightGain(root, q, rxY));
    let term = multiply(decay, divide(gains, root - multiply(q, q)));
    sum += term;
    let fraction = abs(divide(term, sum));
    if (fraction.x + fraction.y < NEGLIGIBLE_FRACTION) { break; }
  }
  return dbFromPower(PI * x * squaredMagnitude(sum)) + 20.0 / log(10.0) * x * first.y;
}
