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
