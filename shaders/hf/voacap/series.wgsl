#include "hf/voacap/system.wgsl"

const SERIES_ROWS = ${SERIES_ROWS}u;
const SERIES_COLUMNS = ${SERIES_COLUMNS}u;
// For each map: where its terms start among the hour's, then the last term of each of nine orders.
fn mapLayout(map: u32, entry: u32) -> i32 { return i32(monthTable(${mapLayouts}u + 10u * map + entry)); }

// The angles come as phasors. Five rows are summed in one pass, as in series.ts. VOACAP's NOISY.
fn sineSeries(start: u32, rows: u32, columns: u32, a: vec2f, b: vec2f) -> f32 {
  var sum = 0.0;
  var lastA = 0.0;
  var sineA = a.y;
  for (var row = 0u; row < rows; row += 5u) {
    let second = 2.0 * a.x * sineA - lastA;
    let third = 2.0 * a.x * second - sineA;
    let fourth = 2.0 * a.x * third - second;
    lastA = 2.0 * a.x * fourth - third;
    var lastB = 0.0;
    var sineB = b.y;
    for (var j = 0u; j < columns; j++) {
      let i = start + row * SERIES_COLUMNS + j;
      var column = sineA * voacapTables[i] + second * voacapTables[i + SERIES_COLUMNS]
        + third * voacapTables[i + 2u * SERIES_COLUMNS] + fourth * voacapTables[i + 3u * SERIES_COLUMNS]
        + lastA * voacapTables[i + 4u * SERIES_COLUMNS];
      if (row == 0u) { column += voacapTables[i + (SERIES_ROWS - 1u) * SERIES_COLUMNS]; }
      sum += sineB * column;
      let next = 2.0 * b.x * sineB - lastB;
      lastB = sineB;
      sineB = next;
    }
    sineA = 2.0 * a.x * lastA - fourth;
  }
  return sum;
}

// A map of the world as a sine series in half the east longitude and the angle from the south pole, plus its trend.
// VOACAP's NOISY.
fn worldSeries(start: u32, trend: u32, latDeg: f32, lonDeg: f32) -> f32 {
  let a = wrap(lonDeg, 360.0) * RADIANS_PER_DEGREE / 2.0;
  let b = (latDeg + 90.0) * RADIANS_PER_DEGREE;
  let series = sineSeries(ionosphere.monthStart + start, SERIES_ROWS - 1u, SERIES_COLUMNS, phasor(a), phasor(b));
  return series + monthTable(trend) + monthTable(trend + 1u) * b;
}

// ITU-R P.1239 §2. `map` is an index of MAP_NAMES in ionosphere.ts. VOACAP's VERSY.
fn mapValue(map: u32, sine: f32, place: vec2f) -> f32 {
  let start = i32(ionosphere.hourStart) + mapLayout(map, 0u);
  var done = mapLayout(map, 1u);
  var sum = 0.0;
  for (var i = done; i >= 0; i--) { sum = sum * sine + voacapTables[start + i]; }
  var wave = place;
  for (var order = 1u; order < 9u; order++) {
    let limit = mapLayout(map, 1u + order);
    var parts = vec2f();
    for (var i = limit; i > done; i -= 2) { parts = parts * sine + vec2f(voacapTables[start + i - 1], voacapTables[start + i]); }
    sum += dot(parts, wave);
    wave = multiply(wave, place);
    done = limit;
  }
  return sum;
}
