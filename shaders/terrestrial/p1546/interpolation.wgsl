// The f32 twin of interpolation.ts. The curves are the model's table.
#include "core/math.wgsl"
#include "terrestrial/p526/knife-edge.wgsl"
#include "terrestrial/p1546/curves.wgsl"
#include "terrestrial/p1546/params.wgsl"

const SHADOW_FACTORS = ${SHADOW_FACTORS};

struct CurveQuery { tableStart: u32, surface: u32, heightM: f32, maxDb: f32 }

fn logFraction(value: f32, start: f32, end: f32) -> f32 { return log2(value / start) / log2(end / start); }

// Eqs. (1) to (3) and (42).
fn maximumFieldDb(params: P1546Params, distanceKm: f32, seaFraction: f32) -> f32 {
  return 106.9 - 20.0 * log10(distanceKm) + seaFraction * params.seaGainDb * (1.0 - exp(-distanceKm / 8.94));
}

// Eq. (41).
fn clearDistanceKm(frequencyMHz: f32, txHeightM: f32, rxHeightM: f32) -> f32 {
  let heightM = max(txHeightM, 0.0);
  let fresnelKm = 0.0000389 * frequencyMHz * heightM * rxHeightM;
  let horizonKm = 4.1 * (sqrt(heightM) + sqrt(rxHeightM));
  return max(fresnelKm * horizonKm / (fresnelKm + horizonKm), 0.001);
}

// Eqs. (8) and (13).
fn readFigure(figure: u32, distanceKm: f32, heightM: f32) -> f32 {
  let row = rowBelow(distanceKm);
  let column = columnBelow(heightM);
  let near = figure + row * CURVE_COLUMNS + column;
  let far = near + CURVE_COLUMNS;
  let along = logFraction(distanceKm, rowDistanceKm(row), rowDistanceKm(row + 1u));
  let up = logFraction(heightM, CURVE_HEIGHTS_M[column], CURVE_HEIGHTS_M[column + 1u]);
  return mix(mix(modelTable[near], modelTable[far], along), mix(modelTable[near + 1u], modelTable[far + 1u], along), up);
}

// Eq. (12).
fn shadowGainDb(frequency: u32, heightM: f32) -> f32 {
  return 6.03 - knifeEdgeLossDb(SHADOW_FACTORS[frequency] * preciseAtan2(-heightM, 9000.0) * DEGREES_PER_RADIAN);
}

// Eqs. (9) and (12).
fn lowLandFieldDb(query: CurveQuery, figure: u32, frequency: u32, distanceKm: f32) -> f32 {
  let at10Db = readFigure(figure, distanceKm, 10.0);
  let at0Db = at10Db + 0.5 * (at10Db - readFigure(figure, distanceKm, 20.0) + shadowGainDb(frequency, -10.0));
  if (query.heightM >= 0.0) { return mix(at0Db, at10Db, 0.1 * query.heightM); }
  return at0Db + shadowGainDb(frequency, query.heightM);
}

// §4.
fn nominalFieldDb(params: P1546Params, query: CurveQuery, frequency: u32, time: u32, distanceKm: f32) -> f32 {
  let figure = query.tableStart + curveIndex(query.surface, frequency, time, 0u);
  if (query.heightM >= 10.0) { return min(readFigure(figure, distanceKm, query.heightM), query.maxDb); }
  let landLikeDb = lowLandFieldDb(query, figure, frequency, distanceKm);
  if (query.surface == LAND) { return landLikeDb; }
  // Eqs. (10) and (11).
  let clearKm = clearDistanceKm(params.frequencyMHz, query.heightM, 10.0);
  let clear20Km = clearDistanceKm(params.frequencyMHz, 20.0, 10.0);
  if (distanceKm <= clearKm) { return query.maxDb; }
  let extrapolatedDb = readFigure(figure, max(distanceKm, clear20Km), query.heightM);
  if (distanceKm < clear20Km) {
    return mix(maximumFieldDb(params, clearKm, 1.0), extrapolatedDb, logFraction(distanceKm, clearKm, clear20Km));
  }
  return mix(extrapolatedDb, landLikeDb, 1.0 - clear20Km / distanceKm);
}

// §6. Loops stand for the twin's pairs of calls here and below, since a shader compiler expands every call.
fn fieldAtTimeDb(params: P1546Params, query: CurveQuery, time: u32, distanceKm: f32) -> f32 {
  var joinKm = 0.0;
  if (query.surface != LAND && params.frequencyMHz < 100.0) { joinKm = clearDistanceKm(600.0, query.heightM, 10.0); }
  var fieldDb = 0.0;
  for (var frequency = params.frequency; frequency <= params.frequency + 1u; frequency++) {
    let weight = select(params.frequencyWeight, 1.0 - params.frequencyWeight, frequency == params.frequency);
    fieldDb += weight * nominalFieldDb(params, query, frequency, time, max(distanceKm, joinKm));
  }
  if (distanceKm >= joinKm) { return select(fieldDb, min(fieldDb, query.maxDb), params.frequencyMHz > 2000.0); }
  let clearKm = clearDistanceKm(params.frequencyMHz, query.heightM, 10.0);
  if (distanceKm <= clearKm) { return query.maxDb; }
  return mix(maximumFieldDb(params, clearKm, 1.0), fieldDb, logFraction(distanceKm, clearKm, joinKm));
}

// §7.
fn curveFieldDb(params: P1546Params, query: CurveQuery, distanceKm: f32) -> f32 {
  var fieldDb = 0.0;
  for (var time = params.time; time <= params.time + u32(params.timeWeight != 0.0); time++) {
    let weight = select(params.timeWeight, 1.0 - params.timeWeight, time == params.time);
    fieldDb += weight * fieldAtTimeDb(params, query, time, distanceKm);
  }
  return fieldDb;
}
