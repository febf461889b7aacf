// The f32 twin of tr38901.ts. 3GPP TR 38.901 Tables 7.4.1-1 and 7.4.2-1.
#include "core/math.wgsl"

const SCENARIO_RMA = ${SCENARIO_RMA}u;
const SCENARIO_UMA = ${SCENARIO_UMA}u;
const SCENARIO_UMI = ${SCENARIO_UMI}u;
const SCENARIO_INF = ${SCENARIO_INF}u;
const HALL_DB = ${HALL_DB};
const HALL_DB_PER_DECADE = ${HALL_DB_PER_DECADE};

struct Tr38901Setup {
  scenario: u32,
  sight: u32,
  frequencyGHz: f32,
  txHeightM: f32,
  rxHeightM: f32,
  buildingHeightM: f32,
  streetWidthM: f32,
  hall: u32,
  losRangeM: f32,
}

fn breakpointM(setup: Tr38901Setup) -> f32 {
  if (setup.scenario == SCENARIO_RMA) { return 2.0 * PI * setup.txHeightM * setup.rxHeightM * setup.frequencyGHz / 0.3; }
  return 4.0 * max(setup.txHeightM - 1.0, 0.0) * max(setup.rxHeightM - 1.0, 0.0) * setup.frequencyGHz / 0.3;
}

fn ruralNearDb(setup: Tr38901Setup, slantM: f32) -> f32 {
  let height = pow(setup.buildingHeightM, 1.72);
  return 20.0 * log10(40.0 * PI * slantM * setup.frequencyGHz / 3.0) + min(0.03 * height, 10.0) * log10(slantM)
    - min(0.044 * height, 14.77) + 0.002 * log10(setup.buildingHeightM) * slantM;
}

fn losLossDb(setup: Tr38901Setup, distanceM: f32, slantM: f32) -> f32 {
  let kneeM = breakpointM(setup);
  if (setup.scenario == SCENARIO_RMA) {
    let nearM = select(kneeM, slantM, distanceM <= kneeM);
    return ruralNearDb(setup, nearM) + 40.0 * log10(slantM / nearM);
  }
  let logF = log10(setup.frequencyGHz);
  let logD = log10(slantM);
  if (setup.scenario == SCENARIO_INF) { return 31.84 + 21.5 * logD + 19.0 * logF; }
  let isMacro = setup.scenario == SCENARIO_UMA;
  let baseDb = select(32.4, 28.0, isMacro) + 20.0 * logF;
  if (distanceM <= kneeM) { return baseDb + select(21.0, 22.0, isMacro) * logD; }
  let knee = vec2f(kneeM, setup.txHeightM - setup.rxHeightM);
  return baseDb + 40.0 * logD - select(9.5, 9.0, isMacro) * log10(max(dot(knee, knee), 1.0));
}

fn nlosLossDb(setup: Tr38901Setup, slantM: f32) -> f32 {
  let logF = log10(setup.frequencyGHz);
  let logD = log10(slantM);
  if (setup.scenario == SCENARIO_UMA) { return 13.54 + 39.08 * logD + 20.0 * logF - 0.6 * (setup.rxHeightM - 1.5); }
  if (setup.scenario == SCENARIO_UMI) { return 22.4 + 35.3 * logD + 21.3 * logF - 0.3 * (setup.rxHeightM - 1.5); }
  if (setup.scenario == SCENARIO_INF) {
    let least = select(setup.hall, 0u, setup.hall == ${DENSE_LOW}u);
    let ownDb = HALL_DB[setup.hall] + HALL_DB_PER_DECADE[setup.hall] * logD;
    return max(ownDb, HALL_DB[least] + HALL_DB_PER_DECADE[least] * logD) + 20.0 * logF;
  }
  let logH = log10(setup.txHeightM);
  let ratio = setup.buildingHeightM / setup.txHeightM;
  let mobile = log10(11.75 * setup.rxHeightM);
  let placeDb = 161.04 - 7.1 * log10(setup.streetWidthM) + 7.5 * log10(setup.buildingHeightM);
  let heightsDb = (24.37 - 3.7 * ratio * ratio) * logH + 3.2 * mobile * mobile - 4.97;
  return placeDb - heightsDb + (43.42 - 3.1 * logH) * (logD - 3.0) + 20.0 * logF;
}

fn losProbability(setup: Tr38901Setup, distanceM: f32) -> f32 {
  if (setup.scenario == SCENARIO_INF) { return exp(-distanceM / setup.losRangeM); }
  if (setup.scenario == SCENARIO_RMA) { return exp(-max(distanceM - 10.0, 0.0) / 1000.0); }
  if (distanceM <= 18.0) { return 1.0; }
  let isMacro = setup.scenario == SCENARIO_UMA;
  let probability = mix(18.0 / distanceM, 1.0, exp(-distanceM / select(36.0, 63.0, isMacro)));
  if (!isMacro || setup.rxHeightM <= 13.0) { return probability; }
  let raised = 1.25 * pow((setup.rxHeightM - 13.0) / 10.0, 1.5) * pow(distanceM / 100.0, 3.0) * exp(-distanceM / 150.0);
  return min(probability * (1.0 + raised), 1.0);
}

fn losWeight(setup: Tr38901Setup, distanceM: f32, clear: bool) -> f32 {
  if (!clear || setup.sight == ${SIGHT_NEVER}u) { return 0.0; }
  return select(losProbability(setup, distanceM), 1.0, setup.sight == ${SIGHT_BY_GEOMETRY}u);
}

fn tr38901LossDb(setup: Tr38901Setup, distanceM: f32, clear: bool) -> f32 {
  let slantM = length(vec2f(distanceM, setup.txHeightM - setup.rxHeightM));
  let clearDb = losLossDb(setup, distanceM, slantM);
  return mix(max(nlosLossDb(setup, slantM), clearDb), clearDb, losWeight(setup, distanceM, clear));
}
