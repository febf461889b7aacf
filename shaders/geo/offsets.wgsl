// The f32 twin of offsets.ts. `origin` holds the sine and cosine of the origin's latitude; an offset is (lon, lat).
#include "core/math.wgsl"

const EARTH_RADIUS_M = f32(${EARTH_RADIUS_M});

struct Course { distanceM: f32, azimuthRad: f32 }

fn solveDirect(origin: vec2f, sinAzimuth: f32, cosAzimuth: f32, rangeM: f32) -> vec2f {
  let angle = rangeM / EARTH_RADIUS_M;
  let sinAngle = preciseSin(angle);
  let north = sinAngle * cosAzimuth;
  let x = origin.y * sqrt(1.0 - sinAngle * sinAngle) - origin.x * north;
  let y = sinAngle * sinAzimuth;
  return vec2f(preciseAtan2(y, x), preciseAsin(north - origin.x * y * y / (sqrt(x * x + y * y) + x)));
}

fn solveInverse(origin: vec2f, offset: vec2f) -> Course {
  let sinHalf = vec2f(preciseSin(offset.x / 2.0), preciseSin(offset.y / 2.0));
  let sines = 2.0 * sinHalf * sqrt(1.0 - sinHalf * sinHalf);
  let cosThere = origin.y * (1.0 - 2.0 * sinHalf.y * sinHalf.y) - origin.x * sines.y;
  let across = cosThere * sinHalf.x * sinHalf.x;
  let haversine = sinHalf.y * sinHalf.y + origin.y * across;
  let series = 1.0 + haversine * (1.0 / 6.0 + haversine * (3.0 / 40.0 + haversine * 15.0 / 336.0));
  let azimuthRad = preciseAtan2(cosThere * sines.x, sines.y + 2.0 * origin.x * across);
  return Course(2.0 * EARTH_RADIUS_M * sqrt(haversine) * series, azimuthRad);
}
