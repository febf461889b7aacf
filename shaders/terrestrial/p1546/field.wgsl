// The f32 twin of field.ts.
#include "terrestrial/p1546/interpolation.wgsl"

const BY_SEA = 0u;
const RURAL = 1u;
const SURROUNDING_SIGMAS_DB = ${SURROUNDING_SIGMAS_DB};
const MAX_TX_HEIGHT_M = ${MAX_TX_HEIGHT_M};
// The fraction of sea may miss 1 by rounding.
const ALL_SEA = 0.999999;
const FREE_SPACE_KM = 0.04;

struct P1546Path {
  tableStart: u32,
  distanceKm: f32,
  seaFraction: f32,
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
fn mixedFieldDb(params: P1546Params, path: P1546Path, maxDb: f32, distanceKm: f32) -> f32 {
  let heightM = min(path.effectiveHeightM, MAX_TX_HEIGHT_M);
  var landDb = 0.0;
  var seaDb = 0.0;
  for (var isSea = u32(path.seaFraction >= ALL_SEA); isSea <= u32(path.seaFraction > 0.0); isSea++) {
    let query = CurveQuery(path.tableStart, isSea * params.seaSurface, select(heightM, max(heightM, 3.0), isSea == 1u), maxDb);
    let fieldDb = curveFieldDb(params, query, distanceKm);
    if (isSea == 1u) { seaDb = fieldDb; } else { landDb = fieldDb; }
  }
  if (path.seaFraction == 0.0) { return landDb; }
  if (path.seaFraction >= ALL_SEA) { return seaDb; }
  let weight = max(1.0 - pow(1.0 - path.seaFraction, 2.0 / 3.0), 1e-9);
  return mix(landDb, seaDb, pow(weight, max(1.0, 1.0 + (seaDb - landDb) / 40.0)));
}

// Eqs. (28c) and (30b).
fn streetEdgeNu(params: P1546Params, depthM: f32) -> f32 {
  let angleDeg = preciseAtan2(depthM, 27.0) * DEGREES_PER_RADIAN;
  return sign(depthM) * 0.0108 * sqrt(params.frequencyMHz * depthM * angleDeg);
}

// §9.
fn receiverGainDb(params: P1546Params, path: P1546Path) -> f32 {
  let txM = min(path.effectiveHeightM, MAX_TX_HEIGHT_M);
  let openDb = params.dbPerHeightDecade * log10(path.rxHeightM / 10.0);
  if (path.surroundings == RURAL) { return openDb; }
  if (path.surroundings == BY_SEA) {
    if (path.rxHeightM >= 10.0) { return openDb; }
    let clearKm = clearDistanceKm(params.frequencyMHz, txM, path.rxHeightM);
    let clear10Km = clearDistanceKm(params.frequencyMHz, txM, 10.0);
    if (path.distanceKm >= clear10Km) { return openDb; }
    if (path.distanceKm <= clearKm) { return 0.0; }
    return openDb * logFraction(path.distanceKm, clearKm, clear10Km);
  }
  let clutterM = max((1000.0 * path.distanceKm * path.rxClutterM - 15.0 * txM) / (1000.0 * path.distanceKm - 15.0), 1.0);
  var gainDb = params.dbPerHeightDecade * log10(path.rxHeightM / clutterM);
  if (path.rxHeightM < clutterM) { gainDb = 6.03 - knifeEdgeLossDb(streetEdgeNu(params, clutterM - path.rxHeightM)); }
  return gainDb + params.dbPerHeightDecade * log10(min(clutterM / 10.0, 1.0));
}

// Annex 6 steps 1 to 16.
fn correctedField(params: P1546Params, path: P1546Path, maxDb: f32) -> P1546Field {
  let distanceKm = max(path.distanceKm, 1.0);
  var fieldDb = mixedFieldDb(params, path, maxDb, distanceKm);
  var isScatter = false;
  if (path.hasTerrain) {
    // §11 and §13.
    let nu = 0.065 * clamp(path.rxClearanceDeg, 0.55, 40.0) * sqrt(params.frequencyMHz);
    fieldDb += params.clearanceOffsetDb - knifeEdgeLossDb(nu);
    let earthDeg = distanceKm / (4.0 / 3.0 * 6370.0) * DEGREES_PER_RADIAN;
    let angleDeg = max(earthDeg + path.txClearanceDeg + path.rxClearanceDeg, 0.0);
    let scatterDb = params.scatterDb - 20.0 * log10(distanceKm) - 10.0 * angleDeg;
    isScatter = scatterDb > fieldDb;
    fieldDb = max(fieldDb, scatterDb);
  }
  fieldDb += receiverGainDb(params, path);
  // §10 and §14.
  if (path.txClutterM > 0.0) { fieldDb -= knifeEdgeLossDb(streetEdgeNu(params, path.txClutterM - path.txHeightM)); }
  return P1546Field(fieldDb - 20.0 * log10(slantKm(path, distanceKm) / distanceKm), isScatter);
}

fn solveP1546Path(params: P1546Params, path: P1546Path) -> P1546Field {
  let pathSlantKm = slantKm(path, path.distanceKm);
  let maxDb = maximumFieldDb(params, path.distanceKm, path.seaFraction) - 20.0 * log10(pathSlantKm / path.distanceKm);
  var solved = P1546Field(maximumFieldDb(params, pathSlantKm, 0.0), false);
  if (path.distanceKm > FREE_SPACE_KM) {
    solved = correctedField(params, path, maxDb);
    if (path.distanceKm < 1.0) {
      // §15.
      let nearKm = slantKm(path, FREE_SPACE_KM);
      solved.fieldDb = mix(maximumFieldDb(params, nearKm, 0.0), solved.fieldDb, logFraction(pathSlantKm, nearKm, slantKm(path, 1.0)));
    }
  }
  // §12.
  let isTerrainKnown = path.hasTerrain && path.surroundings != BY_SEA;
  let sigmaDb = select(SURROUNDING_SIGMAS_DB[path.surroundings], params.locationSigmaDb, isTerrainKnown);
  solved.fieldDb = min(solved.fieldDb + params.locationDeviate * sigmaDb, maxDb);
  return solved;
}
