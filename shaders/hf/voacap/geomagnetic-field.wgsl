#include "hf/voacap/layers.wgsl"

const ORDERS = ${FIELD_DEGREE}u + 1u;
const POLE = ${POLE};

// VOACAP's MAGVAR, MAGFIN and GEOM.
fn findGeomagneticField(point: ptr<function, ControlPoint>, place: vec3f, cosLat: f32) {
  var down = 0.0;
  var north = 0.0;
  var east = 0.0;
  var wave = vec2f(1.0, 0.0);
  var diagonal = 1.0;
  var i = ${FIELD_TERMS}u;
  for (var order = 0u; order < ORDERS; order++) {
    var value = diagonal;
    var slope = f32(order) * place.z * diagonal / cosLat;
    var lastValue = 0.0;
    var lastSlope = 0.0;
    var turning = 0.0;
    for (var degree = order; degree < ORDERS; degree++) {
      let term = voacapTables[i] * wave.x + voacapTables[i + 1u] * wave.y;
      down += f32(degree + 1u) * value * term;
      north += slope * term;
      turning += value * (voacapTables[i + 1u] * wave.x - voacapTables[i] * wave.y);
      let nextValue = place.z * value - voacapTables[i + 2u] * lastValue;
      let nextSlope = place.z * slope - cosLat * value - voacapTables[i + 2u] * lastSlope;
      lastValue = value;
      lastSlope = slope;
      value = nextValue;
      slope = nextSlope;
      i += 3u;
    }
    east += f32(order) * turning / cosLat;
    diagonal *= cosLat;
    wave = multiply(wave, place.xy) / cosLat;
  }
  let levelSquared = north * north + east * east;
  (*point).gyrofrequencyMHz = 2.8 * sqrt(levelSquared + down * down);
  (*point).dipDeg = preciseAtan2(down, sqrt(levelSquared)) * DEGREES_PER_RADIAN;
  (*point).geomagneticLatDeg = preciseAsin(dot(place, vec3f(POLE[0], POLE[1], POLE[2]))) * DEGREES_PER_RADIAN;
}
