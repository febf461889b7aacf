// The f32 twin of absorption.ts.
#include "hf/p533/lattice.wgsl"
#include "hf/p533/ionosphere.wgsl"

const LOG_NIGHT_FLOOR = log(0.02);
const MAX_ZENITH_DEG = 102.0;
const MAX_DIP_DEG = 70.0;
const EXPONENT_TERMS = 7u;
const NOON_LATITUDES = 29u;

// ln cos(0.881 χ), of P.533-14 eq. (21).
fn logSunlight(zenithDeg: f32) -> f32 { return log(max(preciseCos(0.881 * RADIANS_PER_DEGREE * zenithDeg), 1e-9)); }

// P.533-14 figure 3.
fn diurnalExponent(month: u32, modifiedDipDeg: f32) -> f32 {
  let dipDeg = min(abs(modifiedDipDeg), MAX_DIP_DEG);
  let breakDeg = hfTables[${EXPONENT_BREAKS_DEG} + month];
  let isHigh = dipDeg > breakDeg;
  let fraction = select(dipDeg / breakDeg, (dipDeg - breakDeg) / (MAX_DIP_DEG - breakDeg), isHigh);
  return polynomial(2.0 * fraction - 1.0, ${EXPONENT_POLYNOMIALS} + (2u * month + u32(isHigh)) * EXPONENT_TERMS, EXPONENT_TERMS);
}

// ATnoon · F(χ) / F(χnoon) of P.533-14 eq. (20).
fn absorptionFactor(point: SpherePoint, zenithDeg: f32) -> f32 {
  let cell = latticeCell(point);
  let nodes = cornerNodes(cell);
  let dipsDeg = vec4f(
    magneticNodes[nodes.x].lowModifiedDipDeg, magneticNodes[nodes.y].lowModifiedDipDeg,
    magneticNodes[nodes.z].lowModifiedDipDeg, magneticNodes[nodes.w].lowModifiedDipDeg);
  let exponent = diurnalExponent((ionosphere.month + select(11u, 5u, point.lat < 0.0)) % 12u, dot(dipsDeg, cornerWeights(cell)));
  let noonSunLat = ionosphere.sun.lat + ionosphere.sunLatDegPerHour * (wrap(noonUtc(ionosphere.sun, point.lon), 24.0) - ionosphere.sunHour);
  let logNow = max(exponent * logSunlight(min(zenithDeg, MAX_ZENITH_DEG)), LOG_NIGHT_FLOOR);
  let logNoon = max(exponent * logSunlight(abs(point.lat - noonSunLat)), LOG_NIGHT_FLOOR);
  let position = min(abs(point.lat), 69.99) / 2.5;
  let i = ${NOON_ABSORPTION} + u32(hfTables[${NOON_ROWS} + ionosphere.month - 1u]) * NOON_LATITUDES + u32(position);
  return mix(hfTables[i], hfTables[i + 1u], fract(position)) * exp(logNow - logNoon);
}

// P.533-14 figure 2.
fn penetrationFactor(ratio: f32) -> f32 {
  if (ratio > 2.2) { return 1.0 + max(10.0 - ratio, 0.0) * (0.02 / 7.8 / 0.34); }
  if (ratio > 1.0) {
    let x = (ratio - 1.65) / 0.55;
    return min((((((0.043 * x - 0.07) * x - 0.027) * x + 0.034) * x + 0.054) * x - 0.049) * x + 0.375, 0.53) / 0.34;
  }
  let x = (ratio - 0.475) / 0.475;
  return min((((((-0.093 * x + 0.04) * x + 0.127) * x - 0.027) * x + 0.044) * x + 0.159) * x + 0.225, 0.53) / 0.34;
}
