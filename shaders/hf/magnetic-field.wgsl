// The f32 twin of magnetic-field.ts: the field of epoch 1960, ITU-R P.1239 §2.
#include "hf/great-circle.wgsl"
#include "hf/tables.wgsl"

const FIELD_ORDERS = 7u;
const GYRO_MHZ_PER_GAUSS = 2.8;

struct MagneticField { dip: f32, gyroMHz: f32, verticalGyroMHz: f32 }

// `lat` and `lon` are phasors; the cosine of latitude must be above 0.
fn magneticField(lat: vec2f, lon: vec2f, heightKm: f32) -> MagneticField {
  let ratio = EARTH_RADIUS_KM / (EARTH_RADIUS_KM + heightKm);
  var downNorthEast = vec3f(0.0);
  var wave = vec2f(1.0, 0.0);
  var cosPower = 1.0;
  for (var order = 0u; order < FIELD_ORDERS; order++) {
    let m = f32(order);
    // The Legendre function and its slope in colatitude.
    var now = vec2f(cosPower, m * lat.y * cosPower / lat.x);
    var last = vec2f(0.0);
    for (var degree = order; degree < FIELD_ORDERS; degree++) {
      let n = f32(degree);
      let i = order * FIELD_ORDERS + degree;
      let terms = pow(ratio, n + 2.0) * vec2f(hfTables[${FIELD_COSINE_TERMS} + i], hfTables[${FIELD_SINE_TERMS} + i]);
      let along = dot(terms, wave);
      let across = terms.x * wave.y - terms.y * wave.x;
      downNorthEast += vec3f((n + 1.0) * now.x * along, -now.y * along, m * now.x * across / lat.x);
      let next = lat.y * now - vec2f(0.0, lat.x * now.x) - (n * n - m * m) / (4.0 * n * n - 1.0) * last;
      last = now;
      now = next;
    }
    wave = multiply(wave, lon);
    cosPower *= lat.x;
  }
  let dip = preciseAtan2(downNorthEast.x, length(downNorthEast.yz));
  return MagneticField(dip, GYRO_MHZ_PER_GAUSS * length(downNorthEast), GYRO_MHZ_PER_GAUSS * downNorthEast.x);
}
