// The f32 twin of screening.ts.
#include "hf/p533/muf.wgsl"

const MAX_SCREENED_KM = 4000.0;
const MAX_MIRROR_KM = 800.0;
const SCREENING_MARGIN = 1.05;
const GRAZING_SINE = EARTH_RADIUS_KM / (EARTH_RADIUS_KM + E_LAYER_KM);
const GRAZING_SECANT = 1.0 / sqrt(1.0 - GRAZING_SINE * GRAZING_SINE);

// P.533-14 eq. (14).
fn heightAboveCriticalKm(h: f32, ratio: f32, hopKm: f32) -> f32 {
  let e = ((-0.09707 * ratio + 0.687) * ratio - 0.7506) * ratio + 0.6;
  let f = select(1.21 + 0.2 * ratio, (((-1.862 * ratio + 12.95) * ratio - 32.03) * ratio + 33.5) * ratio - 10.91, ratio <= 1.71);
  let g = select(19.25, ((-2.102 * ratio + 19.5) * ratio - 63.15) * ratio * ratio - 44.73, ratio <= 3.7);
  let beyondSkip = (hopKm - 160.0 - (h + 43.0) * g) / (h + 140.0);
  let a = 140.0 + (h - 47.0) * e;
  let b = 150.0 + (h - 17.0) * f - a;
  return a + b * select(1.0, pow(2.4, -max(beyondSkip, 0.0)), b >= 0.0);
}

// P.533-14 eq. (15).
fn heightBelowCriticalKm(h: f32, ratio: f32, hopKm: f32) -> f32 {
  let z = max(ratio, 0.1);
  let a = 151.0 + (h - 47.0) * ((0.1906 * z + 0.00583) * z + 0.1936);
  let b = 141.0 + (h - 24.0) * ((0.645 * z + 0.883) * z + 0.162) - a;
  let d = min(0.115 * hopKm / (z * (h + 140.0)), 0.65);
  return a + b * select(1.0, (((-7.535 * d + 15.75) * d - 8.834) * d - 0.378) * d + 1.0, b >= 0.0);
}

// P.533-14 eq. (16).
fn retardedHeightKm(h: f32, y: f32, hopKm: f32) -> f32 {
  let j = ((-0.7126 * y + 5.863) * y - 16.13) * y + 16.07;
  let u = 8e-5 * (h - 80.0) * (1.0 + 11.0 * pow(y, -2.2)) + 1.2e-3 * h * pow(y, -3.6);
  return 115.0 + h * j + u * hopKm;
}

fn heightAtKm(point: P533ControlPoint, frequencyMHz: f32, hopKm: f32) -> f32 {
  let y = max(point.foF2MHz / point.foEMHz, 1.8);
  let h = 1490.0 / (point.m3000 + 0.18 / (y - 1.4) + 0.096 * (ionosphere.effectiveSsn - 25.0) / 150.0) - 316.0;
  let ratio = frequencyMHz / point.foF2MHz;
  if (y <= 3.33) { return min(retardedHeightKm(h, y, hopKm), MAX_MIRROR_KM); }
  let heightKm = select(heightBelowCriticalKm(h, ratio, hopKm), heightAboveCriticalKm(h, ratio, hopKm), ratio >= 1.0);
  return min(heightKm, MAX_MIRROR_KM);
}

// P.533-14 §5.1.
fn mirrorHeightKm(frequencyMHz: f32, hops: u32) -> f32 {
  let reach = u32(circuit.distanceKm > circuit.dmaxKm);
  var sumKm = 0.0;
  for (var i = MID_PATH - reach; i <= MID_PATH + reach; i++) {
    sumKm += heightAtKm(circuit.points[i], frequencyMHz, circuit.distanceKm / f32(hops));
  }
  return sumKm / f32(2u * reach + 1u);
}

// P.533-14 §4.
fn screeningFoEMHz() -> f32 {
  return select(
    max(circuit.points[NEAR_TX].foEMHz, circuit.points[NEAR_RX].foEMHz),
    circuit.points[MID_PATH].foEMHz,
    circuit.distanceKm <= END_POINTS_FROM_KM);
}

// P.533-14 eq. (11), for a path that `mayBeScreened`.
fn screeningMHz(frequencyMHz: f32, hops: u32) -> f32 {
  let hop = hopGeometry(path.angle / f32(hops), mirrorHeightKm(frequencyMHz, hops));
  return SCREENING_MARGIN * screeningFoEMHz() / incidence(hop, E_LAYER_KM).x;
}

fn mayBeScreened(frequencyMHz: f32) -> bool {
  return circuit.distanceKm <= MAX_SCREENED_KM && frequencyMHz <= SCREENING_MARGIN * GRAZING_SECANT * screeningFoEMHz();
}
