// Arithmetic that WGSL lacks or leaves too coarse. The built-in sin and cos may be off by 2^-11, and asin, acos and
// atan2 by as much, which is kilometres on the earth. These series are good to f32 rounding on every adapter.

const PI = 3.141592653589793;
const RADIANS_PER_DEGREE = PI / 180.0;
const DEGREES_PER_RADIAN = 180.0 / PI;

fn log10(x: f32) -> f32 { return log2(x) * (1.0 / log2(10.0)); }
fn exp10(x: f32) -> f32 { return exp2(x * log2(10.0)); }
fn cbrt(x: f32) -> f32 { return exp2(log2(x) / 3.0); }
fn powerFromDb(db: f32) -> f32 { return exp10(0.1 * db); }
fn dbFromPower(ratio: f32) -> f32 { return 10.0 * log10(ratio); }
fn wrap(value: f32, period: f32) -> f32 { return value - period * floor(value / period); }
fn wrapSignedDeg(angleDeg: f32) -> f32 { return angleDeg - 360.0 * floor((angleDeg + 180.0) / 360.0); }

// Taylor series to x^13 after folding into ±π/2.
fn preciseSin(angle: f32) -> f32 {
  let turned = angle - 2.0 * PI * round(angle / (2.0 * PI));
  let x = select(turned, sign(turned) * PI - turned, abs(turned) > PI / 2.0);
  let s = x * x;
  let tail = 1.0 - s / 72.0 * (1.0 - s / 110.0 * (1.0 - s / 156.0));
  return x * (1.0 - s / 6.0 * (1.0 - s / 20.0 * (1.0 - s / 42.0 * tail)));
}

fn preciseCos(angle: f32) -> f32 { return preciseSin(PI / 2.0 - abs(angle)); }
fn preciseTan(angle: f32) -> f32 { return preciseSin(angle) / preciseCos(angle); }

// Taylor series to x^15 after folding into ±tan(π/8). It is 0 at the origin.
fn preciseAtan2(y: f32, x: f32) -> f32 {
  let small = min(abs(x), abs(y));
  let large = max(max(abs(x), abs(y)), 1e-30);
  let folded = small > 0.41421356 * large;
  let t = select(small, small - large, folded) / select(large, small + large, folded);
  let s = t * t;
  let tail = 1.0 / 9.0 - s * (1.0 / 11.0 - s * (1.0 / 13.0 - s / 15.0));
  var angle = t * (1.0 - s * (1.0 / 3.0 - s * (1.0 / 5.0 - s * (1.0 / 7.0 - s * tail)))) + select(0.0, PI / 4.0, folded);
  angle = select(angle, PI / 2.0 - angle, abs(y) > abs(x));
  angle = select(angle, PI - angle, x < 0.0);
  return select(angle, -angle, y < 0.0);
}

fn preciseAtan(x: f32) -> f32 { return preciseAtan2(x, 1.0); }
fn preciseAsin(x: f32) -> f32 { return preciseAtan2(x, sqrt(max((1.0 - x) * (1.0 + x), 0.0))); }
fn preciseAcos(x: f32) -> f32 { return preciseAtan2(sqrt(max((1.0 - x) * (1.0 + x), 0.0)), x); }
