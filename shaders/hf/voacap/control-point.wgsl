#include "hf/voacap/geomagnetic-field.wgsl"
#include "hf/voacap/series.wgsl"

const MIN_FOE_MHZ = 0.36;
const MIN_FOF2_MHZ = ${MIN_FOF2_MHZ};
// The order of MAP_NAMES in ionosphere.ts.
const ES_UPPER_MAP = 0u;
const ES_MEDIAN_MAP = 1u;
const ES_LOWER_MAP = 2u;
const FOF2_MAP = 3u;
const M3000_MAP = 4u;
const FOE_MAP = 5u;

// VOACAP's TIMVAR.
fn thicknessRatio(point: ControlPoint, cosZenith: f32) -> f32 {
  let course = vec2f(select(-1.0, 1.0, point.localTimeH < 12.0) * sqrt((1.0 - cosZenith) / 2.0), sqrt((1.0 + cosZenith) / 2.0));
  let angle = (abs(point.geomagneticLatDeg) + 45.0) * RADIANS_PER_DEGREE;
  let trend = monthTable(${mapTrends}u + 2u) + monthTable(${mapTrends}u + 3u) * angle;
  return max(sineSeries(ionosphere.hourStart + ${thicknessMap}u, 10u, 15u, course, phasor(angle)) + trend, 2.0);
}

// VOACAP's TIMVAR, EF1VAR, F2VAR and ESIND.
fn sampleIonosphere(place: vec3f) -> ControlPoint {
  var point: ControlPoint;
  let cosLat = length(place.xy);
  let lonDeg = preciseAtan2(place.y, place.x) * DEGREES_PER_RADIAN;
  point.latDeg = preciseAtan2(place.z, cosLat) * DEGREES_PER_RADIAN;
  findGeomagneticField(&point, place, cosLat);
  let cosZenith = clamp(dot(place, select(ionosphere.northSun, ionosphere.southSun, point.latDeg > ionosphere.middleSunDeg)), -1.0, 1.0);
  point.localTimeH = wrap(ionosphere.hourUtc + lonDeg / 15.0, 24.0);
  point.zenithDeg = preciseAcos(cosZenith) * DEGREES_PER_RADIAN;
  let dip = point.dipDeg * RADIANS_PER_DEGREE;
  let scale = 1.0 / sqrt(dip * dip + cosLat);

  var mapped = array<f32, 6>();
  for (var map = select(FOF2_MAP, 0u, ionosphere.fprob.w > 0.0); map <= FOE_MAP; map++) {
    mapped[map] = mapValue(map, select(dip * scale, place.z, map == FOE_MAP), place.xy);
  }
  let nightMHz = MIN_FOE_MHZ * sqrt(1.0 + 0.0098 * ionosphere.ssn);
  point.layers.foEMHz = ionosphere.fprob.x * select(mapped[FOE_MAP], nightMHz, mapped[FOE_MAP] < MIN_FOE_MHZ);
  point.zenithMaxF1Deg = ionosphere.f1ZenithTerms.x + ionosphere.f1ZenithTerms.y * sqrt(cosLat) * scale;
  let foF1MHz = ionosphere.foF1Terms.x + cosZenith * (ionosphere.foF1Terms.y + cosZenith * ionosphere.foF1Terms.z);
  point.layers.foF1MHz = select(0.0, ionosphere.fprob.y * foF1MHz, point.zenithDeg <= point.zenithMaxF1Deg);
  let foF2MHz = select(mapped[FOF2_MAP], ionosphere.foF2OverrideMHz, ionosphere.foF2OverrideMHz > 0.0);
  point.layers.f2CriticalMHz = ionosphere.fprob.z * max(foF2MHz + point.gyrofrequencyMHz / 2.0, MIN_FOF2_MHZ);
  point.m3000F2 = mapped[M3000_MAP];
  point.hmOverYmF2 = thicknessRatio(point, cosZenith);
  point.layers = shapeLayers(point);
  point.foEsLowerMHz = ionosphere.fprob.w * mapped[ES_LOWER_MAP];
  point.foEsMHz = ionosphere.fprob.w * mapped[ES_MEDIAN_MAP];
  point.foEsUpperMHz = ionosphere.fprob.w * mapped[ES_UPPER_MAP];
  point.isLand = worldSeries(${landMap}u, ${mapTrends}u, point.latDeg, lonDeg) >= 0.0;
  return point;
}
