#include "hf/voacap/hop.wgsl"

const MAX_POINTS = ${MAX_POINTS};
const MIN_SEPARATION_DEG = 0.03;
const POLAR_DEG = 89.9;
const MIN_COS_LAT = 0.00001;
const E_SAMPLE_ARC = 1000.0 / EARTH_RADIUS_KM;

// The control points lie on the circle through `start` towards `heading`, both unit vectors.
struct VoacapPath {
  arc: f32,
  distanceKm: f32,
  txBearingDeg: f32,
  rxBearingDeg: f32,
  rxLat: f32,
  rxLon: f32,
  pointCount: u32,
  start: vec3f,
  heading: vec3f,
  // Cosine and sine of the transmitter's longitude.
  meridian: vec2f,
}

var<private> path: VoacapPath;

fn pointArc(point: u32) -> f32 {
  let fromEnd = path.pointCount - 1u - point;
  if (point == fromEnd) { return path.arc / 2.0; }
  return select(path.arc - f32(fromEnd + 1u) * E_SAMPLE_ARC, f32(point + 1u) * E_SAMPLE_ARC, point < fromEnd);
}

fn controlPlace(point: u32) -> vec3f {
  let arc = pointArc(point);
  let place = path.start * preciseCos(arc) + path.heading * preciseSin(arc);
  return select(place, vec3f(MIN_COS_LAT * path.meridian, place.z), length(place.xy) < MIN_COS_LAT);
}

// Places are latitude and longitude in degrees. VOACAP's GEOM.
fn tracePath(tx: vec2f, rx: vec2f, longPath: bool) {
  let isTooClose = abs(tx.x - rx.x) <= MIN_SEPARATION_DEG && abs(wrapSignedDeg(tx.y - rx.y)) <= MIN_SEPARATION_DEG;
  path.rxLat = select(rx.x, tx.x + select(-MIN_SEPARATION_DEG, MIN_SEPARATION_DEG, rx.x < 0.0), isTooClose);
  path.rxLon = select(rx.y, 0.0, abs(path.rxLat) > POLAR_DEG);
  let txLon = select(tx.y, 0.0, abs(tx.x) > POLAR_DEG);
  let sinTx = preciseSin(tx.x * RADIANS_PER_DEGREE);
  let cosTx = preciseCos(tx.x * RADIANS_PER_DEGREE);
  let sinRx = preciseSin(path.rxLat * RADIANS_PER_DEGREE);
  let cosRx = preciseCos(path.rxLat * RADIANS_PER_DEGREE);
  let turn = wrapSignedDeg(path.rxLon - txLon) * RADIANS_PER_DEGREE;
  let sinTurn = preciseSin(turn);
  let cosTurn = preciseCos(turn);
  // Directions are north and east.
  let towards = vec2f(cosTx * sinRx - sinTx * cosRx * cosTurn, cosRx * sinTurn);
  let sinArc = length(towards);
  let shortArc = max(preciseAtan2(sinArc, sinTx * sinRx + cosTx * cosRx * cosTurn), 0.000001);
  let way = select(1.0, -1.0, longPath);
  var out = vec2f(way, 0.0);
  var back = out;
  if (sinArc > 0.0000005) {
    out = way * towards / sinArc;
    back = way * vec2f(cosRx * sinTx - sinRx * cosTx * cosTurn, -cosTx * sinTurn);
  }
  path.arc = select(shortArc, 2.0 * PI - shortArc, longPath);
  path.distanceKm = path.arc * EARTH_RADIUS_KM;
  path.txBearingDeg = wrap(preciseAtan2(out.y, out.x) * DEGREES_PER_RADIAN, 360.0);
  path.rxBearingDeg = wrap(preciseAtan2(back.y, back.x) * DEGREES_PER_RADIAN, 360.0);
  path.pointCount = select(5u, select(3u, 1u, path.distanceKm <= 2000.01), path.distanceKm <= 4000.0);
  let sinLon = preciseSin(txLon * RADIANS_PER_DEGREE);
  let cosLon = preciseCos(txLon * RADIANS_PER_DEGREE);
  path.meridian = vec2f(cosLon, sinLon);
  path.start = vec3f(cosTx * cosLon, cosTx * sinLon, sinTx);
  path.heading = out.x * vec3f(-sinTx * cosLon, -sinTx * sinLon, cosTx) + out.y * vec3f(-sinLon, cosLon, 0.0);
}
