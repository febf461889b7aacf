// The f32 twin of e-layer.ts: foE by ITU-R P.1239 §4.
#include "hf/p533/ionosphere.wgsl"

const POLAR_WINTER_LAT = 72.5622;

fn logNoonFactors(point: SpherePoint, flux: f32) -> f32 {
  let isLow = abs(point.lat) < 32.0;
  let cosNoon = max(point.cosLat * ionosphere.sun.cosLat + point.unit.z * ionosphere.sun.z, cos(80.0 * RADIANS_PER_DEGREE));
  let seasonal = select(0.11 - 0.49 * point.cosLat, -1.93 + 1.92 * point.cosLat, isLow) * log(cosNoon);
  let activity = 1.0 + 0.0094 * (flux - 66.0);
  return seasonal + log(activity * select(92.0 + 35.0 * point.cosLat, 23.0 + 116.0 * point.cosLat, isLow));
}

fn logDaylight(zenithDeg: f32) -> f32 {
  let square = (zenithDeg - 50.0) * (zenithDeg - 50.0);
  let easingDeg = select(0.0, 6.27e-13 * square * square * square * square, zenithDeg > 73.0);
  return log(preciseCos((zenithDeg - easingDeg) * RADIANS_PER_DEGREE));
}

fn logDecay(point: SpherePoint, zenithDeg: f32) -> f32 {
  let byDepth = 25.2 - 0.28 * zenithDeg;
  let isNorthernWinter = (ionosphere.month >= 11u || ionosphere.month == 1u) && point.lat > POLAR_WINTER_LAT;
  let southernLimit = select(-POLAR_WINTER_LAT, POLAR_WINTER_LAT, ionosphere.referenceQuirks == 1u);
  let isSouthernWinter = ionosphere.month >= 5u && ionosphere.month <= 7u && point.lat < southernLimit;
  if (isNorthernWinter || isSouthernWinter) { return byDepth; }
  let cosSunset = cosSunsetAngle(ionosphere.sun, point.unit.z, point.cosLat);
  if (abs(cosSunset) > 1.0) { return 0.0; }
  let halfDayHours = preciseAcos(cosSunset) * DEGREES_PER_RADIAN / 15.0;
  let sinceNoonHours = wrap(f32(ionosphere.hourUtc) - noonUtc(ionosphere.sun, point.lon), 24.0);
  if (sinceNoonHours < halfDayHours || sinceNoonHours >= 24.0 - halfDayHours) { return 0.0; }
  return max(byDepth, -1.4 * (sinceNoonHours - halfDayHours));
}

fn criticalMHz(point: SpherePoint, zenithDeg: f32) -> f32 {
  let flux = 63.7 + (0.728 + 0.00089 * ionosphere.effectiveSsn) * ionosphere.effectiveSsn;
  let exponent = select(1.2, 1.31, abs(point.lat) <= 12.0);
  let logDiurnal = select(
    exponent * log(0.072) + logDecay(point, zenithDeg),
    exponent * logDaylight(min(zenithDeg, 90.0)),
    zenithDeg < 90.0);
  return max(exp(0.25 * (logNoonFactors(point, flux) + logDiurnal)), sqrt(sqrt(0.004) * (1.0 + 0.021 * flux)));
}
