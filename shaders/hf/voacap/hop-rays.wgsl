#include "hf/voacap/reflectrix.wgsl"

const MAX_HOP_RAYS = ${MAX_HOP_RAYS}u;
const NEAR_MUF_MHZ = 0.4001;

struct Hop { count: u32, hops: f32, halfArc: f32, sinHalfArc: f32, cosHalfArc: f32 }

var<private> hop: Hop;
var<private> hopRays: array<ObliqueRay, MAX_HOP_RAYS>;

fn keepRay(ray: ObliqueRay) {
  hopRays[hop.count] = ray;
  hop.count++;
}

// VOACAP's INMUF.
fn mufRay(layer: u32) -> ObliqueRay {
  let muf = mufs[layer];
  let cosine = cosOfElevation(muf.elevationDeg);
  let groundKm = path.distanceKm / muf.hops;
  return ObliqueRay(layer, muf.elevationDeg, cosine, muf.trueHeightKm, muf.virtualHeightKm, muf.verticalMHz, 0.0, groundKm);
}

fn setElevation(ray: ptr<function, ObliqueRay>) {
  (*ray).elevationDeg = hopElevation(hop.sinHalfArc, hop.cosHalfArc, (*ray).virtualHeightKm) * DEGREES_PER_RADIAN;
  (*ray).cosElevation = hopCosElevation(hop.sinHalfArc, hop.cosHalfArc, (*ray).virtualHeightKm);
}

// VOACAP's FDIST.
fn addLandingRays() {
  let hopKm = path.distanceKm / hop.hops;
  if (hopKm >= longestKm) { return; }
  for (var i = 1u; i < rayCount && hop.count < MAX_HOP_RAYS; i++) {
    if ((rays[i - 1u].groundKm <= hopKm) == (rays[i].groundKm <= hopKm)) { continue; }
    var ray = rays[i - 1u];
    let high = rays[i];
    let weight = (hopKm - ray.groundKm) / (high.groundKm - ray.groundKm);
    ray.virtualHeightKm = mix(ray.virtualHeightKm, high.virtualHeightKm, weight);
    ray.trueHeightKm = mix(ray.trueHeightKm, high.trueHeightKm, weight);
    ray.deviation = mix(ray.deviation, high.deviation, weight);
    setElevation(&ray);
    ray.verticalMHz = band.frequencyMHz * cosIncidence(ray.cosElevation, ray.trueHeightKm);
    if (ray.elevationDeg >= system.minElevationDeg) { keepRay(ray); }
  }
}

fn lacksRay(layer: u32) -> bool {
  if (hop.count >= MAX_HOP_RAYS - 1u || (layer == LAYER_F1 && profiles[controlling].foF1MHz <= 0.0)) { return false; }
  for (var i = 0u; i < hop.count; i++) {
    if (hopRays[i].layer == layer) { return false; }
  }
  return true;
}

fn criticalMHz(layers: LayerParameters, layer: u32) -> f32 {
  if (layer == LAYER_E) { return layers.foEMHz; }
  return select(layers.f2CriticalMHz, layers.foF1MHz, layer == LAYER_F1);
}

// VOACAP's INMUF.
fn addShorterMufRay(layer: u32) {
  var ray = mufRay(layer);
  let flatKm = ionogramHeightKm(controllingSide(), ray.verticalMHz);
  let flatMHz = ray.verticalMHz / cosIncidence(hopCosElevation(hop.sinHalfArc, hop.cosHalfArc, flatKm), ray.trueHeightKm);
  let fraction = (squared(flatMHz) - squared(ray.verticalMHz)) / squared(criticalMHz(profiles[controlling], layer));
  ray.virtualHeightKm = flatKm + curvatureCorrectionKm(fraction, ray.trueHeightKm, flatKm);
  setElevation(&ray);
  let mufMHz = ray.verticalMHz / cosIncidence(ray.cosElevation, ray.trueHeightKm);
  if (band.frequencyMHz + NEAR_MUF_MHZ >= mufMHz) { keepRay(ray); }
}

// VOACAP's INMUF.
fn addVerticalRay() {
  let side = controllingSide();
  let verticalMHz = band.frequencyMHz - 0.001;
  let above = echoAbove(side, verticalMHz);
  if (above == ECHOES || hop.count == MAX_HOP_RAYS) { return; }
  let belowMHz = echoAt(side, above - 1u).frequencyMHz;
  let stepMHz = echoAt(side, above).frequencyMHz - belowMHz;
  if (stepMHz <= 0.01) { return; }
  var ray = reflectAt(side, above - 1u, (verticalMHz - belowMHz) / stepMHz);
  ray.elevationDeg = 90.0;
  if (ray.trueHeightKm > E_PEAK_KM) { ray.layer = select(LAYER_F2, LAYER_F1, ray.trueHeightKm <= profiles[controlling].hmF1Km); }
  keepRay(ray);
}

// VOACAP's FDIST and INMUF.
fn findHopRays(hops: f32) {
  let halfArc = path.arc / (2.0 * hops);
  hop = Hop(0u, hops, halfArc, preciseSin(halfArc), preciseCos(halfArc));
  addLandingRays();
  let isOverhead = mufs[mufLayer].elevationDeg >= 89.9;
  for (var layer = LAYER_E; layer <= LAYER_F2 && !isOverhead; layer++) {
    let isOver = hops == mufs[layer].hops && band.frequencyMHz + NEAR_MUF_MHZ >= mufs[layer].mufMHz;
    if (isOver && lacksRay(layer)) { keepRay(mufRay(layer)); }
  }
  if (isOverhead || (hops == mufs[mufLayer].hops && hop.count == 0u)) {
    addVerticalRay();
  } else if (hops != mufs[mufLayer].hops) {
    for (var layer = LAYER_E; layer <= LAYER_F2; layer++) {
      if (hops > mufs[layer].hops && lacksRay(layer)) { addShorterMufRay(layer); }
    }
  }
}
