// The f32 twin of climate.ts. From `channel` on, each post keeps the longest stretches of land and of inland, and
// where the sea last ended; post 0 keeps there where it first begins.
#include "core/math.wgsl"
#include "terrestrial/profile.wgsl"

const CLIMATE_CHANNELS = 3u;
const NO_SEA_M = 1e9;

struct PathClimate { inlandFactor: f32, logBeta0: f32 }

fn prepareClimate(ray: Ray, channel: u32) {
  var before = zoneAt(ray, 0u);
  var fromM = vec2f(0.0);
  var longestM = vec2f(0.0);
  var startM = select(NO_SEA_M, 0.0, before == ZONE_SEA);
  for (var i = 1u; i < ray.count; i++) {
    let x = distanceAt(ray, i);
    let borderM = 0.5 * (x + distanceAt(ray, i - 1u));
    let zone = zoneAt(ray, i);
    fromM = select(fromM, vec2f(borderM), vec2(before == ZONE_SEA, before != ZONE_INLAND));
    if (zone == ZONE_SEA) { startM = min(startM, borderM); }
    longestM = max(longestM, select(vec2f(x), vec2f(borderM), vec2(zone == ZONE_SEA, zone != ZONE_INLAND)) - fromM);
    setPost(ray, channel, i, longestM.x);
    setPost(ray, channel + 1u, i, longestM.y);
    setPost(ray, channel + 2u, i, select(fromM.x, x, zone == ZONE_SEA));
    before = zone;
  }
  setPost(ray, channel + 2u, 0u, startM);
}

fn seaStartM(ray: Ray, channel: u32) -> f32 { return post(ray, channel + 2u, 0u); }
fn seaEndM(ray: Ray, channel: u32, last: u32) -> f32 { return post(ray, channel + 2u, last); }

// Eqs. (2) to (5).
fn assessClimate(ray: Ray, channel: u32, last: u32) -> PathClimate {
  let arc = 0.5 * distanceAt(ray, last) / ${P1812_EARTH_M};
  let lat = ray.latDeg * RADIANS_PER_DEGREE;
  let northward = preciseCos(lat) * preciseCos(ray.azimuthDeg * RADIANS_PER_DEGREE);
  let latDeg = preciseAsin(abs(preciseSin(lat) * preciseCos(arc) + northward * preciseSin(arc))) * DEGREES_PER_RADIAN;
  let tau = 1.0 - exp(-min(4.12e-4 * pow(max(post(ray, channel + 1u, last) * 1e-3, 1e-6), 2.41), 40.0));
  let sum = exp10(-min(post(ray, channel, last) * 1e-3 / (16.0 - 6.6 * tau), 20.0)) + exp10(-5.0 * (0.496 + 0.354 * tau));
  let logMu1 = min(0.2 * log10(sum), 0.0);
  let polar = log10(4.17) + 1.3 * logMu1;
  return PathClimate(tau, select(polar, 1.67 - 0.015 * latDeg + logMu1 * (0.065 + 0.0176 * latDeg), latDeg <= 70.0));
}
