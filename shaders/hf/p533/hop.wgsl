// The f32 twin of hop.ts: P.533-14 eqs. (12), (13) and (19).
#include "hf/great-circle.wgsl"

const E_LAYER_KM = 110.0;
const ABSORBING_KM = 90.0;
const MIN_ELEVATION = 3.0 * RADIANS_PER_DEGREE;
const MAX_HOP_KM = 4000.0;

// The vectors are phasors.
struct Hop { halfAngle: vec2f, elevation: vec2f, slantKm: f32 }

// P.533-14 §3.3 and §3.5.
fn maxHopKm(heightKm: f32) -> f32 {
  let halfAngle = preciseAcos(EARTH_RADIUS_KM * cos(MIN_ELEVATION) / (EARTH_RADIUS_KM + heightKm)) - MIN_ELEVATION;
  return min(2.0 * EARTH_RADIUS_KM * halfAngle, MAX_HOP_KM);
}

fn hopGeometry(angle: f32, heightKm: f32) -> Hop {
  let halfAngle = phasor(angle / 2.0);
  let radiusKm = EARTH_RADIUS_KM + heightKm;
  let leg = vec2f(radiusKm * halfAngle.y, radiusKm * halfAngle.x - EARTH_RADIUS_KM);
  return Hop(halfAngle, leg / length(leg), 2.0 * length(leg));
}

fn incidence(hop: Hop, heightKm: f32) -> vec2f {
  let sine = EARTH_RADIUS_KM * hop.elevation.x / (EARTH_RADIUS_KM + heightKm);
  return vec2f(sqrt(1.0 - sine * sine), sine);
}

// Steps through the places where equal hops pass 90 km. `along` is the phasor of the angle from the transmitter to the present one.
struct Crossings { along: vec2f, step: vec2f, nextStep: vec2f }

fn firstCrossing(hop: Hop) -> Crossings {
  let offset = multiply(hop.elevation, incidence(hop, ABSORBING_KM)).yx;
  let acrossGround = multiply(offset, offset);
  let acrossApex = multiply(multiply(hop.halfAngle, hop.halfAngle), acrossGround * vec2f(1.0, -1.0));
  return Crossings(offset, acrossApex, acrossGround);
}

fn nextCrossing(walk: Crossings) -> Crossings { return Crossings(multiply(walk.along, walk.step), walk.nextStep, walk.step); }
