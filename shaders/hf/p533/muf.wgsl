// The f32 twin of muf.ts.
#include "hf/p533/hop.wgsl"
#include "hf/p533/path.wgsl"

const END_POINTS_FROM_KM = 2000.0;
const MAX_E_PATH_KM = 4000.0;
const E_LOWER_DECILE = 0.95;
const E_UPPER_DECILE = 1.05;

// P.533-14 eq. (2).
fn f2HeightKm(m3000: f32) -> f32 { return min(1490.0 / m3000 - 176.0, 500.0); }

// P.533-14 eq. (4).
fn distanceFactor(hopKm: f32, dmaxKm: f32) -> f32 {
  let z = 1.0 - 2.0 * hopKm / dmaxKm;
  return 0.74 + z * (-0.591 + z * (-0.424 + z * (-0.09 + z * (0.088 + z * (0.181 + z * 0.096)))));
}

// P.533-14 eqs. (3) to (6).
struct MufCurve { dmaxKm: f32, b: f32, foF2MHz: f32, gyroMHz: f32 }

fn fitMufCurve(point: P533ControlPoint) -> MufCurve {
  let x = max(point.foF2MHz / point.foEMHz, 2.0);
  let s = 1.0 / (x * x);
  let b = point.m3000 - 0.124 + (point.m3000 * point.m3000 - 4.0) * (0.0215 + 0.005 * preciseSin(7.854 / x - 1.9635));
  let dmaxKm = 4780.0 + (12610.0 + s * (2140.0 + s * (-49720.0 + s * 688900.0))) * (1.0 / b - 0.303);
  return MufCurve(dmaxKm, b, point.foF2MHz, point.gyroMHz);
}

fn curveMHz(curve: MufCurve, hopKm: f32, dmaxKm: f32) -> f32 {
  let fraction = distanceFactor(min(hopKm, dmaxKm), dmaxKm) / distanceFactor(3000.0, dmaxKm);
  return (1.0 + fraction * (curve.b - 1.0)) * curve.foF2MHz + curve.gyroMHz / 2.0 * (1.0 - hopKm / dmaxKm);
}

// P.533-14 §3.5. Returns the highest of the modes' MUFs.
fn findF2Mufs() -> f32 {
  let distanceKm = circuit.distanceKm;
  let middle = fitMufCurve(circuit.points[MID_PATH]);
  let dmaxKm = min(middle.dmaxKm, MAX_HOP_KM);
  let minHops = u32(distanceKm / maxHopKm(f2HeightKm(circuit.points[MID_PATH].m3000))) + 1u;
  let longestKm = distanceKm / f32(minHops);
  circuit.dmaxKm = dmaxKm;
  circuit.minF2Hops = minHops;
  var first = middle;
  var last = middle;
  var scales = vec2f(1.0);
  if (distanceKm > dmaxKm) {
    for (var i = FIRST_HOP; i <= LAST_HOP; i += 2u) {
      circuit.points[i] = sampleLayers(select(distanceKm - longestKm / 2.0, longestKm / 2.0, i == FIRST_HOP));
    }
    first = fitMufCurve(circuit.points[FIRST_HOP]);
    last = fitMufCurve(circuit.points[LAST_HOP]);
    // Eq. (7).
    let lowestMHz = min(curveMHz(first, longestKm, dmaxKm), curveMHz(last, longestKm, dmaxKm));
    scales = lowestMHz / vec2f(curveMHz(first, longestKm, first.dmaxKm), curveMHz(last, longestKm, last.dmaxKm));
  }
  var highestMHz = 0.0;
  for (var hops = 1u; hops <= F2_MODES; hops++) {
    let hopKm = distanceKm / f32(hops);
    let ends = scales * vec2f(curveMHz(first, hopKm, first.dmaxKm), curveMHz(last, hopKm, last.dmaxKm));
    let mufMHz = select(curveMHz(middle, hopKm, dmaxKm), min(ends.x, ends.y), distanceKm > dmaxKm);
    circuit.modes[E_MODES + hops - 1u].mufMHz = select(0.0, mufMHz, hops >= minHops);
    highestMHz = max(highestMHz, select(0.0, mufMHz, hops >= minHops));
  }
  return highestMHz;
}

// P.533-14 §3.3. Returns the MUF of the lowest-order mode, or 0.
fn findEMufs() -> f32 {
  if (circuit.distanceKm >= MAX_E_PATH_KM) { return 0.0; }
  let foEMHz = select(
    min(circuit.points[NEAR_TX].foEMHz, circuit.points[NEAR_RX].foEMHz),
    circuit.points[MID_PATH].foEMHz,
    circuit.distanceKm < END_POINTS_FROM_KM);
  circuit.minEHops = u32(circuit.distanceKm / maxHopKm(E_LAYER_KM)) + 1u;
  var highestMHz = 0.0;
  for (var hops = 1u; hops <= E_MODES; hops++) {
    if (hops < circuit.minEHops) { continue; }
    let mufMHz = foEMHz / incidence(hopGeometry(path.angle / f32(hops), E_LAYER_KM), E_LAYER_KM).x;
    circuit.modes[hops - 1u].mufMHz = mufMHz;
    highestMHz = max(highestMHz, mufMHz);
  }
  return highestMHz;
}

fn isDay(point: SpherePoint) -> bool {
  let cosSunset = cosSunsetAngle(ionosphere.sun, point.unit.z, point.cosLat);
  if (abs(cosSunset) > 1.0) { return false; }
  if (ionosphere.referenceQuirks == 0u) { return cosZenith(point.unit) > COS_SUNSET_ZENITH; }
  let halfDayHours = preciseAcos(cosSunset) * DEGREES_PER_RADIAN / 15.0;
  let noon = noonUtc(ionosphere.sun, point.lon);
  return wrap(noon - halfDayHours, 24.0) < ionosphere.sunHour && ionosphere.sunHour < wrap(noon + halfDayHours, 24.0);
}

// P.533-14 §3.
fn findP533Mufs(mid: SpherePoint) {
  let f2MHz = findF2Mufs();
  let eMHz = findEMufs();
  findDeciles(mid.lat, mid.lon);
  // ITU-R P.1240 table 1.
  let ratio = 1.2 - 0.05 * f32(seasonIndex(ionosphere.month, mid.lat)) + select(0.1, 0.0, isDay(mid));
  circuit.operationalRatio = ratio;
  circuit.muf50MHz = max(eMHz, circuit.modes[E_MODES + circuit.minF2Hops - 1u].mufMHz);
  circuit.muf90MHz = max(eMHz * E_LOWER_DECILE, f2MHz * circuit.lowerDecile);
  circuit.muf10MHz = max(eMHz * E_UPPER_DECILE, f2MHz * circuit.upperDecile);
  circuit.operationalMufMHz = max(eMHz, f2MHz * ratio);
  circuit.operationalMuf90MHz = max(eMHz * E_LOWER_DECILE, f2MHz * ratio * circuit.lowerDecile);
  circuit.operationalMuf10MHz = max(eMHz * E_UPPER_DECILE, f2MHz * ratio * circuit.upperDecile);
  circuit.basicMufMHz = circuit.muf50MHz;
  if (circuit.distanceKm > BLEND_FROM_KM) {
    // P.533-14 §5.4.
    let hopKm = circuit.distanceKm / f32(circuit.minF2Hops);
    let first = fitMufCurve(circuit.points[FIRST_HOP]);
    let last = fitMufCurve(circuit.points[LAST_HOP]);
    circuit.basicMufMHz = min(
      curveMHz(first, hopKm, min(first.dmaxKm, MAX_HOP_KM)),
      curveMHz(last, hopKm, min(last.dmaxKm, MAX_HOP_KM)));
  }
}
