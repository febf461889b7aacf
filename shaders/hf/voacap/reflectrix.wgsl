#include "hf/voacap/ionogram.wgsl"

const MAX_RAYS = ${MAX_RAYS}u;
const SCAN_LENGTHS = ${SCAN_LENGTHS};
const OVERHEAD_DEG = 89.9;

struct ObliqueRay {
  layer: u32,
  elevationDeg: f32,
  cosElevation: f32,
  trueHeightKm: f32,
  virtualHeightKm: f32,
  verticalMHz: f32,
  deviation: f32,
  groundKm: f32,
}

// One reflectrix is held at a time.
var<private> rays: array<ObliqueRay, MAX_RAYS>;
var<private> rayCount: u32;
var<private> skipKm: f32;
var<private> longestKm: f32;

fn scanDeg(angle: u32) -> f32 { return voacapTables[${SCAN_DEG}u + angle]; }

// VOACAP's SANG.
fn scanLength(distanceKm: f32, minElevationDeg: f32) -> u32 {
  let usual = u32(SCAN_LENGTHS[min(u32(distanceKm / 2000.0), 7u)]);
  if (minElevationDeg <= 0.0 || scanDeg(usual - 1u) >= minElevationDeg + 10.0) { return usual; }
  var count = 1u;
  while (count < u32(SCAN_LENGTHS[0]) && scanDeg(count - 1u) < minElevationDeg + 8.5) { count++; }
  return count;
}

// VOACAP's PENANG.
fn penetrationDeg(side: u32, last: u32) -> f32 {
  let topMHz = echoAt(side, last).frequencyMHz;
  let isF2 = last == ECHOES - 1u;
  if (select(squared(topMHz / band.frequencyMHz) >= 0.9999, topMHz + 0.0001 >= band.frequencyMHz, isF2)) {
    return OVERHEAD_DEG;
  }
  var cosine = 0.0;
  for (var i = select(last, last - 2u, isF2); i <= last; i++) {
    let echo = echoAt(side, i);
    let index = sqrt(1.0 - squared(echo.frequencyMHz / band.frequencyMHz));
    cosine = max(cosine, (1.0 + echo.trueHeightKm / EARTH_RADIUS_KM) * index);
  }
  return select(preciseAcos(cosine) * DEGREES_PER_RADIAN, 0.0, cosine > 0.999999);
}

// VOACAP's FOBBY.
fn obliqueKHz(side: u32, index: u32, cosElevation: f32) -> f32 {
  let echo = echoAt(side, index);
  return floor(1000.0 * echo.frequencyMHz / cosIncidence(cosElevation, echo.trueHeightKm));
}

fn reflectAt(side: u32, echo: u32, weight: f32) -> ObliqueRay {
  let low = echoAt(side, echo);
  let high = echoAt(side, min(echo + 1u, ECHOES - 1u));
  var ray: ObliqueRay;
  ray.verticalMHz = mix(low.frequencyMHz, high.frequencyMHz, weight);
  ray.trueHeightKm = mix(low.trueHeightKm, high.trueHeightKm, weight);
  ray.virtualHeightKm = mix(low.virtualHeightKm, high.virtualHeightKm, weight);
  ray.deviation = mix(low.deviation, high.deviation, weight);
  return ray;
}

fn addRay(side: u32, layer: u32, echo: u32, weight: f32, elevationDeg: f32) {
  if (rayCount == MAX_RAYS) { return; }
  var ray = reflectAt(side, echo, weight);
  ray.layer = layer;
  ray.elevationDeg = elevationDeg;
  ray.cosElevation = cosOfElevation(elevationDeg);
  let fraction = (squared(band.frequencyMHz) - squared(ray.verticalMHz)) / squared(endLayers(side).f2CriticalMHz);
  ray.virtualHeightKm += curvatureCorrectionKm(fraction, ray.trueHeightKm, ray.virtualHeightKm);
  ray.groundKm = 2.0 * EARTH_RADIUS_KM * halfHopArc(elevationDeg * RADIANS_PER_DEGREE, ray.cosElevation, ray.virtualHeightKm);
  skipKm = min(skipKm, ray.groundKm);
  if (elevationDeg >= system.minElevationDeg) { longestKm = max(longestKm, ray.groundKm); }
  rays[rayCount] = ray;
  rayCount++;
}

// Exactly 1 at the horizon, where the ground loss has a case of its own.
fn cosOfElevation(elevationDeg: f32) -> f32 {
  return select(preciseCos(elevationDeg * RADIANS_PER_DEGREE), 1.0, elevationDeg == 0.0);
}

fn scanLayer(side: u32, layer: u32, start: u32, end: u32) {
  let kHz = floor(1000.0 * band.frequencyMHz);
  let first = firstEcho(side, layer);
  let last = lastEcho(layer);
  var echo = first;
  for (var angle = start; angle < end; angle++) {
    let cosine = cosOfElevation(scanDeg(angle));
    var weight = 0.0;
    var lowKHz = obliqueKHz(side, echo, cosine);
    if (echo > first || lowKHz < kHz) {
      for (; echo < last && lowKHz != kHz; echo++) {
        let highKHz = obliqueKHz(side, echo + 1u, cosine);
        if (lowKHz < kHz && highKHz >= kHz) {
          weight = (kHz - lowKHz) / (highKHz - lowKHz);
          break;
        }
        lowKHz = highKHz;
      }
      if (echo == last) { continue; }
    }
    addRay(side, layer, echo, weight, scanDeg(angle));
  }
}

fn firstEcho(side: u32, layer: u32) -> u32 {
  if (layer == LAYER_E) { return 0u; }
  return select(ABOVE_E, ABOVE_F1, layer == LAYER_F2 && endLayers(side).foF1MHz > 0.0);
}

fn lastEcho(layer: u32) -> u32 {
  if (layer == LAYER_E) { return ABOVE_E - 1u; }
  return select(ECHOES - 1u, ABOVE_F1 - 1u, layer == LAYER_F1);
}

// VOACAP's FINDF.
fn traceReflectrix(side: u32) {
  let angles = scanLength(path.distanceKm, system.minElevationDeg);
  rayCount = 0u;
  longestKm = 0.0;
  let f2PenetrationDeg = penetrationDeg(side, lastEcho(LAYER_F2));
  skipKm = select(-1.0, 10000.0, f2PenetrationDeg > 0.0);
  var angle = 0u;
  var next = LAYER_E;
  for (var layer = LAYER_E; layer <= LAYER_F2; layer = next) {
    next = select(layer + 1u, LAYER_F2, layer == LAYER_E && endLayers(side).foF1MHz <= 0.0);
    let last = lastEcho(layer);
    var limitDeg = f2PenetrationDeg;
    if (layer != LAYER_F2) { limitDeg = penetrationDeg(side, last); }
    if (limitDeg <= 0.0) { continue; }
    let start = angle;
    while (angle < angles && scanDeg(angle) < limitDeg) { angle++; }
    scanLayer(side, layer, start, angle);
    if (angle == angles) { return; }
    for (var beyond = 0u; beyond < 2u; beyond++) {
      addRay(side, select(layer, next, beyond == 1u), last + beyond, 0.0, limitDeg + 0.001 * f32(beyond));
      if (layer == LAYER_F2 || limitDeg >= OVERHEAD_DEG) { return; }
    }
  }
}
