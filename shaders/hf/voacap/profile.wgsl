#include "hf/voacap/layers.wgsl"

const PROFILE_POINTS = ${PROFILE_POINTS}u;
const TAIL_JOIN = ${TAIL_JOIN};
const VALLEY_START = 0.8516;
const VALLEY_START_KM = E_PEAK_KM + E_SEMI_THICKNESS_KM * sqrt(1.0 - VALLEY_START * VALLEY_START);
const LEVEL_KM = 0.0001;
const F1_PEAK_POINT = 27u;
const LOWER_POINTS = ${LOWER_POINTS}u;

// Height in km and plasma frequency squared. One profile is held at a time.
var<private> profile: array<vec2f, PROFILE_POINTS>;

fn lowerHeightKm(point: u32) -> f32 { return voacapTables[${LOWER_HEIGHTS_KM}u + point]; }

fn eLayerShape(heightKm: f32) -> f32 {
  let depth = (E_PEAK_KM - heightKm) / E_SEMI_THICKNESS_KM;
  if (depth <= TAIL_JOIN) { return 1.0 - depth * depth; }
  let atJoin = 1.0 - TAIL_JOIN * TAIL_JOIN;
  return atJoin * exp(-2.0 * TAIL_JOIN * (depth - TAIL_JOIN) / atJoin);
}

fn trimF1(layers: ptr<function, LayerParameters>) -> bool {
  let given = *layers;
  let f2BottomKm = given.hmF2Km - given.ymF2Km;
  let meetingKm = given.hmF2Km - given.ymF2Km * sqrt(1.0 - squared(given.foF1MHz / given.f2CriticalMHz));
  if (meetingKm <= given.hmF1Km + 0.001) {
    let f1BottomKm = given.hmF1Km - given.ymF1Km;
    (*layers).hmF1Km = meetingKm;
    if (f1BottomKm <= f2BottomKm + LEVEL_KM) {
      let thickestKm = (meetingKm - E_PEAK_KM) / max(0.17, 1.0 - squared(given.foEMHz / given.foF1MHz));
      (*layers).ymF1Km = min(max(1.0, meetingKm - f1BottomKm), thickestKm);
      return true;
    }
    (*layers).ymF1Km = meetingKm - f2BottomKm;
  }
  (*layers).ymF1Km = min((*layers).ymF1Km, (*layers).hmF1Km - E_PEAK_KM + 1.0);
  return false;
}

fn spaceEvenly(point: u32, first: u32, last: u32, fromKm: f32, toKm: f32) -> f32 {
  return fromKm + (toKm - fromKm) / f32(last - first) * f32(point - first);
}

fn pointHeightKm(layers: LayerParameters, point: u32) -> f32 {
  if (point < LOWER_POINTS) { return lowerHeightKm(point); }
  let last = PROFILE_POINTS - 1u;
  let f1BottomKm = layers.hmF1Km - layers.ymF1Km;
  let f2BottomKm = layers.hmF2Km - layers.ymF2Km;
  if (layers.foF1MHz <= 0.0 || f1BottomKm >= f2BottomKm - LEVEL_KM) {
    return spaceEvenly(point, LOWER_POINTS, last, f2BottomKm, layers.hmF2Km);
  }
  if (point >= F1_PEAK_POINT) { return spaceEvenly(point, F1_PEAK_POINT, last, layers.hmF1Km, layers.hmF2Km); }
  let startKm = max(f1BottomKm, lowerHeightKm(LOWER_POINTS - 1u) + 1.0);
  return spaceEvenly(point, LOWER_POINTS, F1_PEAK_POINT, startKm, layers.hmF1Km);
}

// Returns the layers with their F1 reshaped. VOACAP's LECDEN.
fn buildProfile(given: LayerParameters) -> LayerParameters {
  var layers = given;
  var isLedge = false;
  if (layers.foF1MHz > 0.0) { isLedge = trimF1(&layers); }
  let f1TopKm = select(given.hmF1Km + given.ymF1Km, layers.hmF1Km, isLedge);
  let eMHz2 = squared(layers.foEMHz);
  let f2MHz2 = squared(layers.f2CriticalMHz);
  let valleyEndMHz2 = 0.98 * 0.98 * eMHz2;
  let valleyEndKm = layers.hmF2Km - layers.ymF2Km * sqrt(max(1.0 - valleyEndMHz2 / f2MHz2, 0.0));
  let valleyRise = valleyEndMHz2 - VALLEY_START * VALLEY_START * eMHz2;
  for (var i = 0u; i < PROFILE_POINTS; i++) {
    let heightKm = pointHeightKm(layers, i);
    let f2 = f2MHz2 * (1.0 - squared((layers.hmF2Km - heightKm) / layers.ymF2Km));
    var plasmaMHz2 = max(max(eMHz2 * eLayerShape(heightKm), f2), 0.0);
    if (heightKm > VALLEY_START_KM && heightKm < valleyEndKm) {
      plasmaMHz2 = max(plasmaMHz2, valleyEndMHz2 + valleyRise * (heightKm - valleyEndKm) / (valleyEndKm - VALLEY_START_KM));
    }
    if (heightKm >= E_PEAK_KM && heightKm <= f1TopKm) {
      let depth = (layers.hmF1Km - heightKm) / layers.ymF1Km;
      plasmaMHz2 = max(plasmaMHz2, squared(layers.foF1MHz) * (1.0 - select(depth * depth, depth, isLedge)));
    }
    profile[i] = vec2f(heightKm, plasmaMHz2);
  }
  return layers;
}
