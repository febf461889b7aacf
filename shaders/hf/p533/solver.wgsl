// The f32 twin of solver.ts. A thread sets `ionosphere`, calls `preparePath` once and `solveBand` for each
// frequency, and reads `circuit`. With KEEP_MODES it solves one band, and each mode keeps its levels.
#include "hf/p533/long-path.wgsl"
#include "hf/p533/reliability.wgsl"
#include "hf/p533/short-path.wgsl"

const END_POINT_KM = 1000.0;

var<private> receiverNoise: NoiseSite;

// P.533-14 §5.4, relative to the stronger field so that neither power leaves the range of f32.
fn blendedDbuVm() -> f32 {
  let fraction = (circuit.distanceKm - BLEND_FROM_KM) / (BLEND_TO_KM - BLEND_FROM_KM);
  let strongerDb = max(circuit.shortFieldDbuVm, circuit.long.fieldDbuVm);
  let powers = exp(log(10.0) / 100.0 * (vec2f(circuit.shortFieldDbuVm, circuit.long.fieldDbuVm) - strongerDb));
  return strongerDb + 100.0 * log10(max(mix(powers.x, powers.y, fraction), 1e-30));
}

// Places are latitude and longitude.
fn preparePath(tx: vec2f, rx: vec2f, longPath: bool) {
  path = greatCircle(tx, rx, longPath);
  let distanceKm = path.angle * EARTH_RADIUS_KM;
  circuit.distanceKm = distanceKm;
  circuit.txBearingDeg = path.txBearingDeg;
  circuit.rxBearingDeg = path.rxBearingDeg;
  for (var i = NEAR_TX; i <= NEAR_RX; i++) { circuit.points[i].distanceKm = -1.0; }
  let mid = pointAt(distanceKm / 2.0);
  circuit.points[MID_PATH] = placeControlPoint(mid, distanceKm / 2.0);
  if (distanceKm <= BLEND_TO_KM) {
    for (var i = NEAR_TX; i <= NEAR_RX; i += 2u) {
      if (i != MID_PATH && distanceKm < END_POINTS_FROM_KM) { continue; }
      circuit.points[i] = sampleLayers(mix(END_POINT_KM, distanceKm - END_POINT_KM, f32(i) / f32(NEAR_RX)));
    }
    findP533Mufs(mid);
    prepareShortPath();
  }
  if (distanceKm > BLEND_FROM_KM) { prepareLongPath(); }
  receiverNoise = noiseSite(ionosphere.month, rx.x, rx.y, wrap(localMeanHour(rx.y), 24.0));
}

fn solveBand(band: P533Band) {
  circuit.dominant = -1;
  circuit.rxElevationDeg = 0.0;
  circuit.rxGainDbi = NO_SIGNAL_DB;
  if (circuit.distanceKm <= BLEND_TO_KM) { solveShortPath(band); }
  circuit.fieldDbuVm = circuit.shortFieldDbuVm;
  if (circuit.distanceKm > BLEND_FROM_KM) {
    solveLongPath(band);
    let best = bestLowElevation(band.rxAntenna, circuit.rxBearingDeg);
    circuit.dominant = -1;
    circuit.fieldDbuVm = select(blendedDbuVm(), circuit.long.fieldDbuVm, circuit.distanceKm > BLEND_TO_KM);
    circuit.rxElevationDeg = best.x;
    circuit.rxGainDbi = best.y;
    circuit.receivedPowerDbw = circuit.fieldDbuVm + best.y + apertureDb(band.frequencyMHz);
  }
  circuit.noise = findP372Noise(receiverNoise, band.frequencyMHz, band.manMadeNoise);
  findSnr(band.frequencyMHz);
}
