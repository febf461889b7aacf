// The f32 twin of path.ts.
#include "hf/p533/e-layer.wgsl"
#include "hf/p533/f2-maps.wgsl"
#include "hf/p533/muf-deciles.wgsl"
#include "hf/p533/circuit.wgsl"

const GEOMAGNETIC_POLE = vec3f(${GEOMAGNETIC_POLE});

var<private> path: GreatCircle;

fn cosZenith(unit: vec3f) -> f32 { return dot(unit, vec3f(ionosphere.sun.x, ionosphere.sun.y, ionosphere.sun.z)); }
fn zenithDegAt(unit: vec3f) -> f32 { return preciseAcos(cosZenith(unit)) * DEGREES_PER_RADIAN; }
fn pointAt(distanceKm: f32) -> SpherePoint { return findLatLon(pointAlong(path, phasor(distanceKm / EARTH_RADIUS_KM))); }

fn placeControlPoint(point: SpherePoint, distanceKm: f32) -> P533ControlPoint {
  let cell = latticeCell(point);
  let nodes = cornerNodes(cell);
  let weights = cornerWeights(cell);
  var gyrosMHz = vec2f(0.0);
  for (var i = 0u; i < 4u; i++) {
    gyrosMHz += weights[i] * vec2f(magneticNodes[nodes[i]].gyroMHz, magneticNodes[nodes[i]].lowVerticalGyroMHz);
  }
  let sinGeomagneticLat = dot(point.unit, GEOMAGNETIC_POLE);
  return P533ControlPoint(point.lat, point.lon, distanceKm, sinGeomagneticLat, 0.0, 0.0, 0.0, gyrosMHz.x, abs(gyrosMHz.y));
}

fn f2DayOver(point: SpherePoint) -> F2Day { return f2DayAt(point, ionosphere.seriesStart, ionosphere.referenceQuirks == 1u); }

// A control point with the layers above it. ITU-R P.1239 §2 and §4.
fn sampleLayers(distanceKm: f32) -> P533ControlPoint {
  let point = pointAt(distanceKm);
  let f2 = sumDay(f2DayOver(point), hourPhasor(ionosphere.hourUtc));
  var control = placeControlPoint(point, distanceKm);
  control.foF2MHz = f2.x;
  control.m3000 = f2.y;
  control.foEMHz = criticalMHz(point, zenithDegAt(point.unit));
  return control;
}

// P.533-14 §3.6.
fn findDeciles(lat: f32, lon: f32) {
  let hour = select(wrap(localMeanHour(lon), 24.0), ionosphere.sunHour, ionosphere.referenceQuirks == 1u);
  let part = 3u * seasonIndex(ionosphere.month, circuit.points[MID_PATH].lat) + activityIndex(ionosphere.ssn);
  circuit.lowerDecile = decileFactor(ionosphere.month, part, lat, hour);
  circuit.upperDecile = decileFactor(ionosphere.month, 9u + part, lat, hour);
}
