// The f32 twin of solver.ts. Areas are of the ground above post 0, which keeps their digits.
#include "terrestrial/p526/sea-fraction.wgsl"
#include "terrestrial/p1546/field.wgsl"
#include "terrestrial/status.wgsl"
#include "terrestrial/peak-search.wgsl"

const P1546_SEA = MODEL_CHANNEL + HULL_CHANNELS + EDGE_CHANNELS;
const P1546_AREA = P1546_SEA + SEA_CHANNELS;
const P1546_SLOPE = P1546_AREA + 1u;
const TX_TERRAIN_M = f32(${TX_TERRAIN_M});
const RX_TERRAIN_M = f32(${RX_TERRAIN_M});
const TOLERANCE_M = ${TOLERANCE_M};
const SURROUNDING_HEIGHTS_M = ${SURROUNDING_HEIGHTS_M};
const COVER_SURROUNDINGS = ${COVER_SURROUNDINGS};

struct P1546Setup {
  params: P1546Params,
  txHeightM: f32,
  rxHeightM: f32,
  txClutterM: f32,
  rxClutterM: f32,
  surroundings: i32,
  hasSeaCurves: u32,
  hasTerrain: u32,
  effectiveHeightM: f32,
}

fn txTerrainPost(ray: Ray) -> u32 { return max(postBefore(ray, TX_TERRAIN_M + TOLERANCE_M), 1u); }

fn p1546Prepare(setup: P1546Setup, ray: Ray) {
  let end = txTerrainPost(ray);
  var areaM2 = 0.0;
  var slope = MINUS_INFINITY;
  var beforeM = 0.0;
  for (var i = 1u; i <= end; i++) {
    let heightM = groundAt(ray, i) - groundAt(ray, 0u);
    areaM2 += 0.5 * (heightM + beforeM) * (distanceAt(ray, i) - distanceAt(ray, i - 1u));
    slope = max(slope, (heightM - setup.txHeightM) / distanceAt(ray, i));
    setPost(ray, P1546_AREA, i, areaM2);
    setPost(ray, P1546_SLOPE, i, slope);
    beforeM = heightM;
  }
  bendProfile(ray, MODEL_CHANNEL, 0.0, false);
  buildHull(ray, MODEL_CHANNEL, groundAt(ray, 0u) + setup.txHeightM);
  buildEdgeSearch(ray, MODEL_CHANNEL);
  prepareSeaFraction(ray, P1546_SEA);
}

// §3, §4.3 and §11.
fn analyseP1546Terrain(ray: Ray, last: u32, path: ptr<function, P1546Path>) {
  let d = distanceAt(ray, last);
  let end = min(last, txTerrainPost(ray));
  let start = min(postBefore(ray, max(0.2 * min(d, TX_TERRAIN_M) - TOLERANCE_M, 0.0)) + 1u, end);
  var meanM = groundAt(ray, end) - groundAt(ray, 0u);
  if (start < end) {
    meanM = (post(ray, P1546_AREA, end) - post(ray, P1546_AREA, start)) / (distanceAt(ray, end) - distanceAt(ray, start));
  }
  (*path).effectiveHeightM = (*path).txHeightM - meanM;
  (*path).txClearanceDeg = preciseAtan(post(ray, P1546_SLOPE, end)) * DEGREES_PER_RADIAN;

  let rxM = groundAt(ray, last) + (*path).rxHeightM;
  let fromM = d - RX_TERRAIN_M - TOLERANCE_M;
  let first = postBefore(ray, max(fromM, 0.0)) + 1u;
  var slope = select((groundAt(ray, 0u) - rxM) / d, MINUS_INFINITY, fromM > 0.0);
  if (first < last) { slope = max(slope, slopeBehind(ray, MODEL_CHANNEL, first, last, rxM)); }
  (*path).rxClearanceDeg = select(preciseAtan(slope) * DEGREES_PER_RADIAN, 0.0, slope == MINUS_INFINITY);
}

fn p1546Solve(setup: P1546Setup, ray: Ray, last: u32) -> PathLoss {
  var path: P1546Path;
  path.seaFraction = post(ray, P1546_SEA, last);
  // WGSL has no constant for NaN, so one is made at run time.
  if (path.seaFraction > 0.0 && setup.hasSeaCurves == 0u) { return PathLoss(bitcast<f32>(0x7fc00000u | last), STATUS_OUT_OF_RANGE); }
  let covered = select(u32(COVER_SURROUNDINGS[coverAt(ray, last)]), BY_SEA, zoneAt(ray, last) == ZONE_SEA);
  path.tableStart = ray.tableStart;
  path.surroundings = select(u32(setup.surroundings), covered, setup.surroundings < 0);
  path.txHeightM = setup.txHeightM;
  path.rxHeightM = setup.rxHeightM;
  path.txClutterM = setup.txClutterM;
  path.rxClutterM = select(setup.rxClutterM, SURROUNDING_HEIGHTS_M[path.surroundings], setup.rxClutterM == 0.0);
  path.distanceKm = 1e-3 * distanceAt(ray, last);
  path.riseM = groundAt(ray, last) + setup.rxHeightM - groundAt(ray, 0u) - setup.txHeightM;
  path.hasTerrain = setup.hasTerrain == 1u;
  // Eqs. (4), (5) and (7).
  let fraction = select(saturate((path.distanceKm - 3.0) / 12.0), 1.0, path.seaFraction >= ALL_SEA);
  path.effectiveHeightM = mix(setup.txHeightM, setup.effectiveHeightM, fraction);
  if (path.hasTerrain) { analyseP1546Terrain(ray, last, &path); }
  let solved = solveP1546Path(setup.params, path);
  let isOutside = path.effectiveHeightM > MAX_TX_HEIGHT_M || (path.surroundings == BY_SEA && setup.rxHeightM < 3.0);
  let flags = select(0u, STATUS_TROPOSCATTER, solved.isScatter) | select(0u, STATUS_OUT_OF_RANGE, isOutside);
  return PathLoss(${UNITY_FIELD_DB} - 20.0 * log10(path.distanceKm) - solved.fieldDb, flags);
}
