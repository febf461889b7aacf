// The twin of line-fit.ts, in four channels from `fit` on. In f32 the difference of two running sums would lose a short
// run far along the ray, so each sum is kept twice: roughly as a float, and exactly as the low 30 bits of an integer.
#include "terrestrial/profile.wgsl"

const FIT_CHANNELS = 4u;
const FIT_STEPS_PER_M = 1024.0;
const FIT_MASK = 0x3fffffffu;
// Added to the 30 bits, it makes them the bits of an ordinary float, which no device alters.
const FIT_BIAS = 0x20000000u;

fn fitHeightM(ray: Ray, i: u32) -> f32 { return groundAt(ray, i) - groundAt(ray, 0u); }

fn prepareLineFit(ray: Ray, fit: u32) {
  let baseM = groundAt(ray, 0u);
  var rough = vec2f(0.0);
  var exact = vec2u(0u);
  for (var i = 0u; i < ray.count; i++) {
    let steps = round((groundAt(ray, i) - baseM) * FIT_STEPS_PER_M);
    rough += steps * vec2f(1.0, f32(i));
    exact += bitcast<u32>(i32(steps)) * vec2u(1u, i);
    setPost(ray, fit, i, rough.x);
    setPost(ray, fit + 1u, i, rough.y);
    setPost(ray, fit + 2u, i, bitcast<f32>((exact.x & FIT_MASK) + FIT_BIAS));
    setPost(ray, fit + 3u, i, bitcast<f32>((exact.y & FIT_MASK) + FIT_BIAS));
  }
}

// The sum of the heights after `first` up to `last`, and their moment about the middle of the two.
fn runSums(ray: Ray, fit: u32, first: u32, last: u32) -> vec2f {
  let sum = post(ray, fit, last) - post(ray, fit, first);
  let moment = post(ray, fit + 1u, last) - post(ray, fit + 1u, first);
  let exactSum = bitcast<u32>(post(ray, fit + 2u, last)) - bitcast<u32>(post(ray, fit + 2u, first));
  let exactMoment = bitcast<u32>(post(ray, fit + 3u, last)) - bitcast<u32>(post(ray, fit + 3u, first));
  let rough = vec2f(sum, 2.0 * moment - f32(first + last) * sum);
  let exact = vec2u(exactSum, 2u * exactMoment - (first + last) * exactSum);
  let low = vec2f(bitcast<vec2i>(exact << vec2u(2u)) >> vec2u(2u));
  let period = f32(FIT_MASK + 1u);
  return (low + period * round((rough - low) / period)) * vec2f(1.0, 0.5) / FIT_STEPS_PER_M;
}

fn meanM(ray: Ray, fit: u32, first: u32, last: u32) -> f32 {
  let sum = (post(ray, fit, last) - post(ray, fit, first)) / FIT_STEPS_PER_M;
  return groundAt(ray, 0u) + (sum + fitHeightM(ray, first)) / f32(last - first + 1u);
}

fn riseM(ray: Ray, fit: u32, first: u32, last: u32, at: u32) -> f32 {
  let span = f32(last - first);
  let sums = runSums(ray, fit, first, last);
  let firstM = fitHeightM(ray, first);
  let lastM = fitHeightM(ray, last);
  let moment = sums.y - 0.25 * span * (firstM + lastM);
  let offset = f32(at) - 0.5 * f32(first + last);
  let lineM = (sums.x + 0.5 * (firstM - lastM) + 12.0 * moment * offset / (span * span + 2.0)) / span;
  return max(fitHeightM(ray, at) - lineM, 0.0);
}
