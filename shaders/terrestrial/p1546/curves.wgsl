// The f32 twin of curves.ts.

const LAND = 0u;
const CURVE_HEIGHTS_M = ${CURVE_HEIGHTS_M};
const CURVE_COLUMNS = ${CURVE_COLUMNS}u;
const CURVE_ROWS = ${CURVE_ROWS}u;

fn curveIndex(surface: u32, frequency: u32, time: u32, row: u32) -> u32 {
  return (((surface * 3u + frequency) * 3u + time) * CURVE_ROWS + row) * CURVE_COLUMNS;
}

fn rowBelow(distanceKm: f32) -> u32 {
  if (distanceKm < 20.0) { return max(u32(distanceKm), 1u) - 1u; }
  if (distanceKm < 100.0) { return 15u + u32(distanceKm / 5.0); }
  if (distanceKm < 200.0) { return 25u + u32(distanceKm / 10.0); }
  return min(37u + u32(distanceKm / 25.0), CURVE_ROWS - 2u);
}

// The steps only grow, so the row's distance is the greatest that any of them gives.
fn rowDistanceKm(row: u32) -> f32 {
  let distancesKm = (f32(row) - vec4f(-1.0, 15.0, 25.0, 37.0)) * vec4f(1.0, 5.0, 10.0, 25.0);
  return max(max(distancesKm.x, distancesKm.y), max(distancesKm.z, distancesKm.w));
}

fn columnBelow(heightM: f32) -> u32 {
  var column = 0u;
  for (var next = 1u; next < CURVE_COLUMNS - 1u; next++) { column += u32(CURVE_HEIGHTS_M[next] <= heightM); }
  return column;
}
