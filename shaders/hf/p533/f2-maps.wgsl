// The f32 twin of f2-maps.ts. With SUMMED_NODES, `f2Days` holds every lattice node of one ionosphere, as a map needs it.
// Without, it holds the series of many ionospheres, and a node is summed wherever it is wanted.
#include "hf/p533/lattice.wgsl"

const ORDERS_IN_LONGITUDE = 9u;

// A day as Fourier series: the mean, then sine and cosine of each harmonic.
struct F2Day { foF2: mat4x4f, m3000: mat3x4f }

@group(0) @binding(5) var<storage, read> f2Days: array<F2Day>;

fn addDay(sum: F2Day, index: u32, weight: f32) -> F2Day {
  return F2Day(sum.foF2 + f2Days[index].foF2 * weight, sum.m3000 + f2Days[index].m3000 * weight);
}

// The CCIR series in sin(modified dip), latitude and longitude. ITU-R P.1239 §2.
fn sumNode(seriesStart: u32, node: u32) -> F2Day {
  let sinModifiedDip = magneticNodes[node].sinModifiedDip;
  let step = nodeLat(node).x * nodeLon(node);
  var wave = vec2f(1.0, 0.0);
  var day = F2Day();
  var term = seriesStart;
  for (var order = 0u; order < ORDERS_IN_LONGITUDE; order++) {
    var scaled = wave;
    for (var q = 0u; q < u32(hfTables[${POWERS_BY_ORDER} + order]); q++) {
      day = addDay(day, term, scaled.x);
      if (order > 0u) { day = addDay(day, term + 1u, scaled.y); }
      term += select(1u, 2u, order > 0u);
      scaled *= sinModifiedDip;
    }
    wave = multiply(wave, step);
  }
  return day;
}

fn f2DayAt(point: SpherePoint, seriesStart: u32, mirrored: bool) -> F2Day {
  var cell = latticeCell(point);
  cell.north = select(cell.north, 1.0 - cell.north, mirrored && point.lat < 0.0);
  cell.east = select(cell.east, 1.0 - cell.east, mirrored && point.lon < 0.0);
  let nodes = cornerNodes(cell);
  let weights = cornerWeights(cell);
  var day = F2Day();
  for (var i = 0u; i < 4u; i++) {
#if ${SUMMED_NODES}
    day = addDay(day, nodes[i], weights[i]);
#else
    let corner = sumNode(seriesStart, nodes[i]);
    day = F2Day(day.foF2 + corner.foF2 * weights[i], day.m3000 + corner.m3000 * weights[i]);
#endif
  }
  return day;
}

fn hourPhasor(hourUtc: u32) -> vec2f { return phasor((f32(hourUtc) / 12.0 - 1.0) * PI); }

// foF2 and M(3000)F2 at the hour of this `hourPhasor`.
fn sumDay(day: F2Day, t1: vec2f) -> vec2f {
  let t2 = multiply(t1, t1);
  let t3 = multiply(t2, t1);
  let t4 = multiply(t2, t2);
  let t5 = multiply(t4, t1);
  let t6 = multiply(t3, t3);
  let a = vec4f(1.0, t1.yx, t2.y);
  let b = vec4f(t2.x, t3.yx, t4.y);
  return vec2f(
    dot(day.foF2[0], a) + dot(day.foF2[1], b) + dot(day.foF2[2], vec4f(t4.x, t5.yx, t6.y)) + day.foF2[3].x * t6.x,
    dot(day.m3000[0], a) + dot(day.m3000[1], b) + day.m3000[2].x * t4.x);
}
