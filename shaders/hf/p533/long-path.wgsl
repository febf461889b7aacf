// The f32 twin of long-path.ts: P.533-14 §5.3.
#include "hf/p533/hop.wgsl"
#include "hf/p533/path.wgsl"

const LONG_PATH_LOSS_DB = -0.17;
const MIRROR_KM = 300.0;
const MAX_ABSORBED_HOP_KM = 3000.0;
const MAX_FOCUSING_DB = 15.0;
const EVENING_DECAY = 0.7945;
const MAX_ELEVATION_DEG = 8u;
const HOP_FACTOR_TERMS = 8u;

// Aw of P.533-14 table 5.
fn winterAnomaly(lat: f32) -> f32 {
  let month = (ionosphere.month + select(11u, 5u, lat < 0.0)) % 12u;
  return hfTables[${WINTER_ANOMALIES} + month] * max(1.0 - abs(abs(lat) - 60.0) / 30.0, 0.0);
}

// The whole degree from 0° to 8° at which an antenna gains most, and that gain.
fn bestLowElevation(antenna: GainTable, bearingDeg: f32) -> vec2f {
  let azimuth = wrap(bearingDeg - antenna.beamDeg, 360.0) * f32(antenna.azimuths) / 360.0;
  let rows = antenna.start + (u32(azimuth) + vec2u(0u, 1u)) % antenna.azimuths * ELEVATIONS;
  var best = vec2f(0.0, -1e30);
  for (var elevationDeg = 0u; elevationDeg <= MAX_ELEVATION_DEG; elevationDeg++) {
    let gainDbi = mix(antennaGains[rows.x + elevationDeg], antennaGains[rows.y + elevationDeg], fract(azimuth));
    // The margin keeps rounding from choosing among equals.
    if (gainDbi > best.y + 1e-5) { best = vec2f(f32(elevationDeg), gainDbi); }
  }
  return best;
}

struct PathEnd { point: P533ControlPoint, basicMufMHz: f32, correction: f32 }

// §5.3.1.
fn findEndMuf(distanceKm: f32, hopFactor: f32, meridional: f32) -> PathEnd {
  let point = pointAt(distanceKm);
  let day = f2DayOver(point);
  var end = PathEnd(placeControlPoint(point, distanceKm), 0.0, 0.0);
  let noon = u32(12.0 - point.lon / 15.0) % 24u;
  var minMHz = 1e30;
  var noonMHz = 1.0;
  var time = vec2f(-1.0, 0.0);
  for (var hour = 0u; hour < 24u; hour++) {
    let f2 = sumDay(day, time);
    let mufMHz = mix(f2.x + end.point.gyroMHz / 2.0, 1.1 * f2.x * f2.y, hopFactor);
    minMHz = min(minMHz, mufMHz);
    noonMHz = select(noonMHz, mufMHz, hour == noon);
    end.basicMufMHz = select(end.basicMufMHz, mufMHz, hour == ionosphere.hourUtc);
    time = multiply(time, vec2f(cos(PI / 12.0), sin(PI / 12.0)));
  }
  let nowOverNoon = end.basicMufMHz / noonMHz;
  let minOverNoon = minMHz / noonMHz;
  let weights = mix(vec3f(0.1, 1.2, 0.6), vec3f(0.2, 0.2, 0.4), meridional);
  end.correction = 1.2 + dot(weights, vec3f(nowOverNoon, pow(nowOverNoon, -1.0 / 3.0) - 1.0, minOverNoon * minOverNoon));
  return end;
}

// Σ √cos χ over the sunlit crossings, at one hour.
fn sumSunlight(first: Crossings, hops: u32, hour: u32) -> f32 {
  let i = monthTables(ionosphere.month) + ${HOURLY_SUN} + 3u * hour;
  let sun = vec3f(hfTables[i], hfTables[i + 1u], hfTables[i + 2u]);
  let inPlane = vec2f(dot(path.origin, sun), dot(path.heading, sun));
  var walk = first;
  var sum = 0.0;
  for (var crossing = 0u; crossing < 2u * hops; crossing++) {
    sum += sqrt(max(dot(walk.along, inPlane), 0.0));
    walk = nextCrossing(walk);
  }
  return sum;
}

// §5.3.2.
fn lowerReferenceMHz(hop: Hop, hops: u32) -> f32 {
  let scale = (1.0 + 0.009 * ionosphere.ssn) / (incidence(hop, ABSORBING_KM).x * log(9.5e6 / circuit.long.slantKm));
  let winter = 1.0 + winterAnomaly(circuit.points[MID_PATH].lat);
  let nightMHz = sqrt(circuit.distanceKm / 3000.0);
  let first = firstCrossing(hop);
  var hourly: array<f32, 24>;
  for (var hour = 0u; hour < 24u; hour++) {
    hourly[hour] = max((5.3 * sqrt(scale * sumSunlight(first, hops, hour)) - circuit.long.gyroMHz) * winter, nightMHz);
  }
  for (var dusk = 0u; dusk < 24u; dusk++) {
    let beforeMHz = hourly[(dusk + 23u) % 24u];
    if (beforeMHz < 2.0 * nightMHz || hourly[dusk] > 2.0 * nightMHz) { continue; }
    let fraction = (2.0 * nightMHz - hourly[dusk]) / max(beforeMHz - hourly[dusk], 1e-20);
    hourly[dusk] = EVENING_DECAY * beforeMHz * mix(EVENING_DECAY, 1.0, fraction);
    for (var hour = dusk + 1u; hour < dusk + 4u; hour++) {
      hourly[hour % 24u] = max(hourly[hour % 24u], EVENING_DECAY * hourly[(hour - 1u) % 24u]);
    }
    break;
  }
  return hourly[ionosphere.hourUtc];
}

fn setPathMufs(first: PathEnd, last: PathEnd, firstKm: f32, hopKm: f32) {
  circuit.points[FIRST_HOP] = first.point;
  circuit.points[LAST_HOP] = last.point;
  circuit.points[NEAR_TX] = placeControlPoint(pointAt(firstKm), firstKm);
  let lastKm = firstKm + circuit.distanceKm - hopKm;
  circuit.points[NEAR_RX] = placeControlPoint(pointAt(lastKm), lastKm);
  let isFirstWeaker = first.basicMufMHz < last.basicMufMHz;
  findDeciles(select(last.point.lat, first.point.lat, isFirstWeaker), select(last.point.lon, first.point.lon, isFirstWeaker));
  circuit.dmaxKm = MAX_HOP_KM;
  circuit.basicMufMHz = min(first.basicMufMHz, last.basicMufMHz);
  circuit.muf50MHz = circuit.basicMufMHz;
  circuit.muf90MHz = circuit.basicMufMHz * circuit.lowerDecile;
  circuit.muf10MHz = circuit.basicMufMHz * circuit.upperDecile;
  circuit.operationalMufMHz = circuit.long.upperMHz;
  circuit.operationalMuf90MHz = circuit.long.upperMHz * circuit.lowerDecile;
  circuit.operationalMuf10MHz = circuit.long.upperMHz * circuit.upperDecile;
}

fn prepareLongPath() {
  let distanceKm = circuit.distanceKm;
  let minHops = ceil(distanceKm / MAX_HOP_KM);
  let hops = select(minHops, minHops + 1.0, distanceKm / minHops > maxHopKm(MIRROR_KM));
  let hopKm = distanceKm / hops;
  let hopFactor = polynomial(hopKm / 1000.0, ${HOP_FACTOR}, HOP_FACTOR_TERMS);
  let meridional = meridionalFraction(path, path.angle / 2.0);
  // A loop, since each call in the source is one more copy for the driver to compile.
  var ends: array<PathEnd, 2>;
  for (var i = 0u; i < 2u; i++) { ends[i] = findEndMuf(mix(hopKm / 2.0, distanceKm - hopKm / 2.0, f32(i)), hopFactor, meridional); }
  let first = ends[0];
  let last = ends[1];
  circuit.long.txCorrection = first.correction;
  circuit.long.rxCorrection = last.correction;
  circuit.long.slantKm = hops * hopGeometry(path.angle / hops, MIRROR_KM).slantKm;
  circuit.long.freeSpaceDbuVm = 139.6 - 20.0 * log10(circuit.long.slantKm);
  circuit.long.focusingDb = min(dbFromPower(path.angle / max(abs(preciseSin(path.angle)), 1e-9)), MAX_FOCUSING_DB);
  circuit.long.gyroMHz = (first.point.gyroMHz + last.point.gyroMHz) / 2.0;
  circuit.long.upperMHz = min(first.correction * first.basicMufMHz, last.correction * last.basicMufMHz);
  let absorbedHops = ceil(distanceKm / MAX_ABSORBED_HOP_KM);
  let absorbed = hopGeometry(path.angle / absorbedHops, MIRROR_KM);
  circuit.long.lowerMHz = lowerReferenceMHz(absorbed, u32(absorbedHops));
  if (distanceKm > BLEND_TO_KM) {
    setPathMufs(first, last, EARTH_RADIUS_KM * preciseAsin(firstCrossing(absorbed).along.y), distanceKm / absorbedHops);
  }
}

// §5.3.3.
fn solveLongPath(band: P533Band) {
  let shifted = vec3f(circuit.long.lowerMHz, band.frequencyMHz, circuit.long.upperMHz) + circuit.long.gyroMHz;
  let lower = shifted.x * shifted.x;
  let wave = shifted.y * shifted.y;
  let upper = shifted.z * shifted.z;
  circuit.long.frequencyFactor = 1.0 - upper / (upper + lower) * (lower / wave + wave / upper);
  circuit.long.txGainDbi = bestLowElevation(band.txAntenna, circuit.txBearingDeg).y;
  circuit.long.fieldDbuVm = circuit.long.freeSpaceDbuVm * circuit.long.frequencyFactor - 30.0 + band.powerDbKw
    + circuit.long.txGainDbi + circuit.long.focusingDb - LONG_PATH_LOSS_DB;
}
