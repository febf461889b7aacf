// The f32 twin of short-path.ts: P.533-14 §5.2. Loops run over the same modes in every thread, so that neighbouring
// threads keep in step.
#include "hf/p533/absorption.wgsl"
#include "hf/p533/auroral-loss.wgsl"
#include "hf/p533/screening.wgsl"

const OTHER_LOSS_DB = 9.14;
const GROUND_LOSS_DB = 2.0;
// Two for each hop of each mode.
const ALL_CROSSINGS = E_MODES * (E_MODES + 1u) + F2_MODES * (F2_MODES + 1u);

// Where the modes pass 90 km: the absorption factor, and the reciprocal of foE.
var<private> crossingFactors: array<vec2f, ALL_CROSSINGS>;

fn crossingsStart(index: u32) -> u32 {
  let hops = hopsOfMode(index);
  return hops * (hops - 1u) + select(E_MODES * (E_MODES + 1u), 0u, index < E_MODES);
}

// P.533-14 §5.2.2.
fn aboveMufLossDb(isE: bool, excess: f32) -> f32 {
  if (excess <= 0.0) { return 0.0; }
  if (isE) { return min(46.0 * sqrt(excess) + 5.0, 58.0); }
  return select(min(70.0 * excess + 8.0, 80.0), min(36.0 * sqrt(excess) + 5.0, 60.0), circuit.distanceKm <= 3000.0);
}

// P.533-14 §5.2.
fn reflectionHeightKm() -> f32 {
  var lowest = circuit.points[MID_PATH];
  if (circuit.distanceKm > circuit.dmaxKm) {
    for (var i = FIRST_HOP; i <= NEAR_RX; i++) {
      if (circuit.points[i].foF2MHz < lowest.foF2MHz) { lowest = circuit.points[i]; }
    }
  }
  return f2HeightKm(lowest.m3000);
}

// Means of the auroral losses for short and long hops and of the vertical gyrofrequency: over the control points of
// E modes, then over those of F2 modes. P.533-14 table 1.
fn averageControlPoints() -> mat2x3f {
  let time = auroralTime(circuit.points[MID_PATH].lon);
  var outer = vec4f(0.0);
  var all = vec4f(0.0);
  for (var i = NEAR_TX; i <= NEAR_RX; i++) {
    let point = circuit.points[i];
    if (point.distanceKm < 0.0 || (i != MID_PATH && circuit.distanceKm <= END_POINTS_FROM_KM)) { continue; }
    let terms = vec4f(auroralLossDb(point, time), point.verticalGyroMHz, 1.0);
    all += terms;
    if (i % 2u == 0u) { outer += terms; }
  }
  return mat2x3f(outer.xyz / outer.w, all.xyz / all.w);
}

fn sampleCrossings(index: u32, hop: Hop) {
  var walk = firstCrossing(hop);
  for (var i = 0u; i < 2u * hopsOfMode(index); i++) {
    let point = findLatLon(pointAlong(path, walk.along));
    let zenithDeg = zenithDegAt(point.unit);
    crossingFactors[crossingsStart(index) + i] = vec2f(absorptionFactor(point, zenithDeg), 1.0 / criticalMHz(point, zenithDeg));
    walk = nextCrossing(walk);
  }
}

fn prepareShortPath() {
  let f2Km = reflectionHeightKm();
  let means = averageControlPoints();
  for (var index = 0u; index < MODE_COUNT; index++) {
    let hops = f32(hopsOfMode(index));
    let isE = index < E_MODES;
    let hopKm = circuit.distanceKm / hops;
    let isTooLong = !isE && hopsOfMode(index) == circuit.minF2Hops && hopKm > circuit.dmaxKm;
    if (circuit.modes[index].mufMHz == 0.0 || isTooLong) { continue; }
    let mean = select(means[1], means[0], isE);
    let hop = hopGeometry(path.angle / hops, select(f2Km, E_LAYER_KM, isE));
    circuit.modes[index].slantKm = hops * hop.slantKm;
    circuit.modes[index].elevationDeg = atan2Deg(hop.elevation.y, hop.elevation.x);
    circuit.modes[index].cosIncidence = incidence(hop, E_LAYER_KM).x;
    circuit.modes[index].verticalGyroMHz = mean.z;
    // P.533-14 eq. (18).
    let spreadingDb = 32.45 + 20.0 * log10(hops * hop.slantKm);
    let auroralDb = select(mean.x, mean.y, hopKm > MAX_SHORT_HOP_KM);
    circuit.modes[index].fixedLossDb = spreadingDb + GROUND_LOSS_DB * (hops - 1.0) + auroralDb + OTHER_LOSS_DB;
    sampleCrossings(index, hop);
  }
}

// P.533-14 eq. (20).
fn absorptionDb(index: u32, mode: P533Mode, frequencyMHz: f32) -> f32 {
  var sum = 0.0;
  for (var i = 0u; i < 2u * hopsOfMode(index); i++) {
    let factors = crossingFactors[crossingsStart(index) + i];
    sum += factors.x * penetrationFactor(frequencyMHz * mode.cosIncidence * factors.y);
  }
  let shiftedMHz = frequencyMHz + mode.verticalGyroMHz;
  return (1.0 + 0.0067 * ionosphere.effectiveSsn) * sum / (2.0 * shiftedMHz * shiftedMHz * mode.cosIncidence);
}

// P.533-14 §5.2.2 and §6.
fn solveShortPath(band: P533Band) {
  let frequencyMHz = band.frequencyMHz;
  let frequencyDb = 20.0 * log10(frequencyMHz);
  // A bit for each mode. In a loop of its own, threads that have nothing to screen leave at once.
  var screened = 0u;
  let maxHops = select(0u, F2_MODES, mayBeScreened(frequencyMHz));
  for (var hops = circuit.minF2Hops; hops <= maxHops; hops++) {
    screened |= u32(screeningMHz(frequencyMHz, hops) >= frequencyMHz) << (E_MODES + hops - 1u);
  }
  // Field and power. Their sums are kept relative to the strongest so far, since f32 ends near -380 dB.
  var strongestDb = vec2f(-1e30);
  var sums = vec2f(0.0);
  for (var index = 0u; index < MODE_COUNT; index++) {
    let mode = circuit.modes[index];
    let isE = index < E_MODES;
    if (mode.slantKm == 0.0 || ((screened >> index) & 1u) == 1u) { continue; }
    let aboveMufDb = aboveMufLossDb(isE, frequencyMHz / mode.mufMHz - 1.0);
    let lossDb = mode.fixedLossDb + frequencyDb + absorptionDb(index, mode, frequencyMHz) + aboveMufDb;
    // P.533-14 eq. (17).
    let txGainDbi = antennaGainDbi(band.txAntenna, circuit.txBearingDeg, mode.elevationDeg);
    let fieldDbuVm = 136.6 + band.powerDbKw + txGainDbi + frequencyDb - lossDb;
    let rxGainDbi = antennaGainDbi(band.rxAntenna, circuit.rxBearingDeg, mode.elevationDeg);
    let levelsDb = vec2f(fieldDbuVm, fieldDbuVm + rxGainDbi + apertureDb(frequencyMHz));
#if ${KEEP_MODES}
    circuit.modes[index].propagates = 1u;
    circuit.modes[index].lossDb = lossDb;
    circuit.modes[index].fieldDbuVm = fieldDbuVm;
    circuit.modes[index].rxGainDbi = rxGainDbi;
    circuit.modes[index].powerDbw = levelsDb.y;
#endif
    if (levelsDb.y > max(strongestDb.y, NO_SIGNAL_DB)) {
      circuit.dominant = i32(index);
      circuit.rxElevationDeg = mode.elevationDeg;
      circuit.rxGainDbi = rxGainDbi;
    }
    let weaker = exp(NEPERS_PER_DB * max(-abs(levelsDb - strongestDb), vec2f(-200.0)));
    sums = select(sums + weaker, sums * weaker + 1.0, levelsDb > strongestDb);
    strongestDb = max(strongestDb, levelsDb);
  }
  let totalsDb = strongestDb + log(max(sums, vec2f(1.0))) / NEPERS_PER_DB;
  circuit.shortFieldDbuVm = select(NO_SIGNAL_DB, totalsDb.x, sums.x > 0.0);
  circuit.receivedPowerDbw = select(totalsDb.y, NO_SIGNAL_DB, circuit.dominant < 0);
}
