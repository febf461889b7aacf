#include "hf/voacap/noise.wgsl"
#include "hf/voacap/path-loss.wgsl"
#include "hf/voacap/control-point.wgsl"

const LONG_FROM_KM = ${LONG_FROM_KM}.0;
const SHORT_TO_KM = ${SHORT_TO_KM}.0;

var<private> points: array<ControlPoint, MAX_POINTS>;
// Its latitude and local time.
var<private> stalePoint: vec2f;
var<private> profiles: array<LayerParameters, 3>;
var<private> profileCount: u32;
var<private> controlling: u32;

fn longFromKm() -> f32 { return select(SHORT_TO_KM, LONG_FROM_KM, system.blendsModels == 1u); }
fn controllingSide() -> u32 { return min(controlling, 1u); }
fn endLayers(side: u32) -> LayerParameters { return profiles[side * (profileCount - 1u)]; }
fn pointOfProfile(index: u32) -> ControlPoint { return points[index << system.corrected]; }

fn arrangeProfiles() {
  let last = path.pointCount - 1u;
  profileCount = last / 2u + 1u;
  for (var i = 0u; i < profileCount; i++) {
    profiles[i] = combineLayers(points[2u * i].layers, points[select(last / 2u, i + 1u, last == 4u)].layers);
  }
  let f2LeadMHz = endLayers(0u).f2CriticalMHz - endLayers(1u).f2CriticalMHz;
  let rxIsWeaker = select((endLayers(0u).foEMHz > endLayers(1u).foEMHz), (f2LeadMHz > 0.0), (abs(f2LeadMHz) > 0.01));
  controlling = select(0u, profileCount - 1u, rxIsWeaker);
}

fn prepareCircuit(tx: vec2f, rx: vec2f) {
  tracePath(tx, rx, system.longPath == 1u);
  for (var i = 0u; i < path.pointCount; i++) { points[i] = sampleIonosphere(controlPlace(i)); }
  arrangeProfiles();
  // The controlling end for the MUF, the same for its ionogram, and the other end.
  for (var turn = 0u; turn < select(3u, 2u, path.distanceKm < longFromKm()); turn++) {
    let side = controllingSide() ^ (turn / 2u);
    var layers = endLayers(side);
    if (turn != 1u || layers.foF1MHz > 0.0) { layers = buildProfile(layers); }
    profiles[side * (profileCount - 1u)] = layers;
    if (turn == 0u) { findMufs(layers); } else { generateIonogram(side, layers); }
  }
  findPathLoss();
  locateNoise(path.rxLat, path.rxLon);
}
