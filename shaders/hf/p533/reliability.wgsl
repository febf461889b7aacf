// The f32 twin of reliability.ts: ITU-R P.842 tables 1 and 2.
#include "hf/p533/muf.wgsl"

const MUF_RATIO_RANGES = 10u;
const HOURLY_LOWER_DB = 8.0;
const HOURLY_UPPER_DB = 5.0;
const SIN_AURORAL_LAT = sqrt(3.0) / 2.0;
const THERMAL_NOISE_DBW_PER_HZ = -204.0;

// P.842 table 2, note 1.
fn isAuroral() -> bool {
  let ends = max(circuit.points[NEAR_TX].sinGeomagneticLat, circuit.points[NEAR_RX].sinGeomagneticLat);
  return circuit.distanceKm > END_POINTS_FROM_KM && max(ends, circuit.points[MID_PATH].sinGeomagneticLat) >= SIN_AURORAL_LAT;
}

fn findSnr(frequencyMHz: f32) {
  let ratio = frequencyMHz / circuit.basicMufMHz;
  var range = select(0u, MUF_RATIO_RANGES, isAuroral());
  for (var i = 0u; i < MUF_RATIO_RANGES - 1u; i++) { range += u32(ratio > hfTables[${MUF_RATIOS} + i]); }
  circuit.snrDbHz = circuit.receivedPowerDbw - circuit.noise.sumDb - THERMAL_NOISE_DBW_PER_HZ;
  circuit.snrUpperDb = length(vec3f(circuit.noise.sumLowerDb, hfTables[${DAILY_UPPER_DB} + range], HOURLY_UPPER_DB));
  circuit.snrLowerDb = length(vec3f(circuit.noise.sumUpperDb, hfTables[${DAILY_LOWER_DB} + range], HOURLY_LOWER_DB));
}
