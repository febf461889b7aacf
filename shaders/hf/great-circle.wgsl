// The f32 twin of great-circle.ts.
#include "hf/complex.wgsl"

const EARTH_RADIUS_KM = ${EARTH_RADIUS_KM};
// Wider than on the CPU, to clear the rounding of f32: about 6 m.
const NO_DIRECTION = 1e-6;

struct SpherePoint { lat: f32, lon: f32, cosLat: f32, unit: vec3f }
struct GreatCircle { angle: f32, txBearingDeg: f32, rxBearingDeg: f32, origin: vec3f, heading: vec3f }

fn atan2Deg(y: f32, x: f32) -> f32 { return preciseAtan2(y, x) * DEGREES_PER_RADIAN; }

// Unit vectors east, north and up at a latitude and longitude.
fn axesAt(place: vec2f) -> mat3x3f {
  let lat = phasor(place.x * RADIANS_PER_DEGREE);
  let lon = phasor(place.y * RADIANS_PER_DEGREE);
  return mat3x3f(vec3f(-lon.y, lon.x, 0.0), vec3f(-lat.y * lon, lat.x), vec3f(lat.x * lon, lat.y));
}

fn greatCircle(txPlace: vec2f, rxPlace: vec2f, longPath: bool) -> GreatCircle {
  let tx = axesAt(txPlace);
  let rx = axesAt(rxPlace);
  let seen = rx[2] * tx;
  let aside = length(seen.xy);
  let side = select(1.0, -1.0, longPath);
  let course = side * select(seen.xy / max(aside, NO_DIRECTION), vec2f(0.0, 1.0), aside < NO_DIRECTION);
  let shortAngle = preciseAtan2(aside, seen.z);
  let heading = tx * vec3f(course, 0.0);
  let back = (tx[2] * side * aside - heading * seen.z) * rx;
  return GreatCircle(
    select(shortAngle, 2.0 * PI - shortAngle, longPath),
    wrap(atan2Deg(course.x, course.y), 360.0),
    wrap(atan2Deg(back.x, back.y), 360.0),
    tx[2],
    heading);
}

fn pointAlong(circle: GreatCircle, along: vec2f) -> vec3f { return circle.origin * along.x + circle.heading * along.y; }

fn meridionalFraction(circle: GreatCircle, angle: f32) -> f32 {
  let along = phasor(angle);
  let north = circle.heading.z * along.x - circle.origin.z * along.y;
  return atan2Deg(abs(north), abs(cross(circle.origin, circle.heading).z)) / 90.0;
}

fn findLatLon(unit: vec3f) -> SpherePoint {
  let cosLat = length(unit.xy);
  return SpherePoint(atan2Deg(unit.z, cosLat), atan2Deg(unit.y, unit.x), cosLat, unit);
}
