// The f32 twin of complex.ts. A complex number is a vec2f, so sums and real factors need no functions.
#include "core/math.wgsl"

const ONE = vec2f(1.0, 0.0);

fn multiply(a: vec2f, b: vec2f) -> vec2f { return vec2f(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x); }
fn squaredMagnitude(a: vec2f) -> f32 { return dot(a, a); }
fn divide(a: vec2f, b: vec2f) -> vec2f { return multiply(a, vec2f(b.x, -b.y) / squaredMagnitude(b)); }
// The cosine and sine of an angle. Multiplying two phasors adds their angles.
fn phasor(angleRad: f32) -> vec2f { return vec2f(preciseCos(angleRad), preciseSin(angleRad)); }
fn polar(magnitude: f32, angleRad: f32) -> vec2f { return magnitude * phasor(angleRad); }
fn exponential(a: vec2f) -> vec2f { return polar(exp(a.x), a.y); }
fn squareRoot(a: vec2f) -> vec2f { return polar(sqrt(length(a)), preciseAtan2(a.y, a.x) / 2.0); }
