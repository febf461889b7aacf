// The f32 twin of field.ts.
#include "terrestrial/p1546/interpolation.wgsl"

const BY_SEA = 0u;
const RURAL = 1u;
const SURROUNDING_SIGMAS_DB = ${SURROUNDING_SIGMAS_DB};
const HIGHEST_TX_M = ${HIGHEST_TX_M};
// A share of sea may miss 1 by rounding.
const ALL_SEA = 0.999999;
const FREE_SPACE_KM = 0.04;

struct P1546Path {
  tableStart: u32,
  distanceKm: f32,
  seaShare: f32,
  effectiveHeightM: f32,
  txHeightM: f32,
  rxHeightM: f32,
  riseM: f32,
  txClutterM: f32,
  rxClutterM: f32,
  surroundings: u32,
  hasTerrain: bool,
  txClearanceDeg: f32,
  rxClearanceDeg: f32,
}

struct P1546Field { fieldDb: f32, isScatter: bool }

fn slantKm(path: P1546Path, distanceKm: f32) -> f32 { return length(vec2f(distanceKm, 1e-3 * path.riseM)); }

// §8.
fn mixedFieldDb(radio: P1546Radio, path: P1546Path, maxDb: f32, distanceKm: f32) -> f32 {
  let heightM = min(path.effectiveHeightM, HIGHEST_TX_M);
  var landDb = 0.0;
  var seaDb = 0.0;
  for (var isSea = u32(path.seaShare >= ALL_SEA); isSea <= u32(path.seaShare > 0.0); isSea++) {
    let query = CurveQuery(path.tableStart, isSea * radio.seaSurface, select(heightM, max(heightM, 3.0), isSea == 1u), maxDb);
    let fieldDb = curveFieldDb(radio, query, distanceKm);
    if (isSea == 1u) { seaDb = fieldDb; } else { landDb = fieldDb; }
  }
  if (path.seaShare == 0.0) { return landDb; }
  if (path.seaShare >= ALL_SEA) { return seaDb; }
  let weight = max(1.0 - pow(1.0 - path.seaShare, 2.0 / 3.0), 1e-9);
  return mix(landDb, seaDb, pow(weight, max(1.0, 1.0 + (seaDb - landDb) / 40.0)));
}

// Eqs. (28c) and (30b).
fn streetEdgeNu(radio: P1546Radio, depthM: f32) -> f32 {
  let angleDeg = preciseAtan2(depthM, 27.0) * DEGREES_PER_RADIAN;
  return sign(depthM) * 0.0108 * sqrt(radio.frequencyMHz * depthM * angleDeg);
}

// §9.
fn receiverGainDb(radio: P1546Radio, path: P1546Path) -> f32 {
  let txM = min(path.effectiveHeightM, HIGHEST_TX_M);
  let openDb = radio.dbPerHeightDecade * log10(path.rxHeightM / 10.0);
  if (path.surroundings == RURAL) { return openDb; }
  if (path.surroundings == BY_SEA) {
    if (path.rxHeightM >= 10.0) { return openDb; }
    let clearKm = clearDistanceKm(radio.frequencyMHz, txM, path.rxHeightM);
    let clear10Km = clearDistanceKm(radio.frequencyMHz, txM, 10.0);
    if (path.distanceKm >= clear10Km) { return openDb; }
    if (path.distanceKm <= clearKm) { return 0.0; }
    return openDb * logShare(path.distanceKm, clearKm, clear10Km);
  }
  let clutterM = max((1000.0 * path.distanceKm * path.rxClutterM - 15.0 * txM) / (1000.0 * path.distanceKm - 15.0), 1.0);
  var gainDb = radio.dbPerHeightDecade * log10(path.rxHeightM / clutterM);
  if (path.rxHeightM < clutterM) { gainDb = 6.03 - knifeEdgeLossDb(streetEdgeNu(radio, clutterM - path.rxHeightM)); }
  return gainDb + radio.dbPerHeightDecade * log10(min(clutterM / 10.0, 1.0));
}

// Annex 6 steps 1 to 16.
fn correctedField(radio: P1546Radio, path: P1546Path, maxDb: f32) -> P1546Field {
  let distanceKm = max(path.distanceKm, 1.0);
  var fieldDb = mixedFieldDb(radio, path, maxDb, distanceKm);
  var isScatter = false;
  if (path.hasTerrain) {
    // §11 and §13.
    let nu = 0.065 * clamp(path.rxClearanceDeg, 0.55, 40.0) * sqrt(radio.frequencyMHz);
    fieldDb += radio.clearanceOffsetDb - knifeEdgeLossDb(nu);
    let earthDeg = distanceKm / (4.0 / 3.0 * 6370.0) * DEGREES_PER_RADIAN;
    let angleDeg = max(earthDeg + path.txClearanceDeg + path.rxClearanceDeg, 0.0);
    let scatterDb = radio.scatterDb - 20.0 * log10(distanceKm) - 10.0 * angleDeg;
    isScatter = scatterDb > fieldDb;
    fieldDb = max(fieldDb, scatterDb);
  }
  fieldDb += receiverGainDb(radio, path);
  // §10 and §14.
  if (path.txClutterM > 0.0) { fieldDb -= knifeEdgeLossDb(streetEdgeNu(radio, path.txClutterM - path.txHeightM)); }
  return P1546Field(fieldDb - 20.0 * log10(slantKm(path, distanceKm) / distanceKm), isScatter);
}

fn solveP1546Path(radio: P1546Radio, path: P1546Path) -> P1546Field {
  let pathSlantKm = slantKm(path, path.distanceKm);
  let maxDb = maximumFieldDb(radio, path.distanceKm, path.seaShare) - 20.0 * log10(pathSlantKm / path.distanceKm);
  var solved = P1546Field(maximumFieldDb(radio, pathSlantKm, 0.0), false);
  if (path.distanceKm > FREE_SPACE_KM) {
    solved = correctedField(radio, path, maxDb);
    if (path.distanceKm < 1.0) {
      // §15.
      let nearKm = slantKm(path, FREE_SPACE_KM);
      solved.fieldDb = mix(maximumFieldDb(radio, nearKm, 0.0), solved.fieldDb, logShare(pathSlantKm, nearKm, slantKm(path, 1.0)));
    }
  }
  // §12.
  let isSurveyed = path.hasTerrain && path.surroundings != BY_SEA;
  let sigmaDb = select(SURROUNDING_SIGMAS_DB[path.surroundings], radio.locationSigmaDb, isSurveyed);
  solved.fieldDb = min(solved.fieldDb + radio.locationDeviate * sigmaDb, maxDb);
  return solved;
}
