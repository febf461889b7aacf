// Unlike ionogram.ts this resolves every echo at once: threads that each wanted different ones would wait for all.
#include "hf/voacap/muf.wgsl"

const ECHOES = ${ECHOES}u;
const ABOVE_E = ${ABOVE_E}u;
const ABOVE_F1 = ${ABOVE_F1}u;
const FIRST_E_ECHO = 3u;
const F2_NOSE = 26u;
const F2_NOSE_RATIOS = ${F2_NOSE_RATIOS};
const MIN_MHZ = 0.01;

struct Echo { frequencyMHz: f32, trueHeightKm: f32, virtualHeightKm: f32, deviation: f32 }

// The transmitter's end, then the receiver's. A `side` is 0 or 1.
var<private> echoes: array<Echo, 2u * ECHOES>;

fn echoAt(side: u32, echo: u32) -> Echo { return echoes[side * ECHOES + echo]; }

// Fraction of foE, true height and virtual height.
fn eEcho(echo: u32) -> vec3f {
  let start = ${E_ECHOES}u + 3u * (echo - FIRST_E_ECHO);
  return vec3f(voacapTables[start], voacapTables[start + 1u], voacapTables[start + 2u]);
}

fn echoMHz(layers: LayerParameters, echo: u32) -> f32 {
  if (echo < FIRST_E_ECHO) { return spaceEvenly(echo, 0u, FIRST_E_ECHO, MIN_MHZ, eEcho(FIRST_E_ECHO).x * layers.foEMHz); }
  if (echo < ABOVE_E) { return eEcho(echo).x * layers.foEMHz; }
  if (echo >= F2_NOSE) { return F2_NOSE_RATIOS[echo - F2_NOSE] * layers.f2CriticalMHz; }
  let noseMHz = F2_NOSE_RATIOS[0] * layers.f2CriticalMHz;
  if (layers.foF1MHz <= 0.0) { return spaceEvenly(echo, ABOVE_E, F2_NOSE, 1.05 * layers.foEMHz, noseMHz); }
  if (echo >= ABOVE_F1) { return spaceEvenly(echo, ABOVE_F1, F2_NOSE, 1.01 * layers.foF1MHz, noseMHz); }
  return spaceEvenly(echo, ABOVE_E, ABOVE_F1 - 1u, 1.05 * layers.foEMHz, 0.99 * layers.foF1MHz);
}

fn retardationKm(echo: Echo) -> f32 { return echo.virtualHeightKm - echo.trueHeightKm; }

fn echoCollisions(side: u32, layers: LayerParameters, atStart: f32, start: u32, echo: u32) -> f32 {
  let scaleKm = select(layers.ymF2Km, layers.ymF1Km, start == ABOVE_E);
  return max(atStart * exp(-2.0 * (echoAt(side, echo).trueHeightKm - echoAt(side, start).trueHeightKm) / scaleKm), 0.05);
}

// VOACAP's ALOSFV.
fn deviation(side: u32, layers: LayerParameters, echo: u32) -> f32 {
  let here = echoAt(side, echo);
  let hasF1 = layers.foF1MHz > 0.0;
  let start = select(ABOVE_E, ABOVE_F1, hasF1 && echo >= ABOVE_F1);
  if (echo <= start + 2u) {
    var term = 0.05;
    if (start == ABOVE_F1 && echoAt(side, ABOVE_F1 - 1u).trueHeightKm > mufs[LAYER_F1].trueHeightKm) {
      term = echoCollisions(side, layers, echoCollisions(side, layers, 0.1, ABOVE_E, start - 1u), start, echo);
    }
    return term * (retardationKm(here) - retardationKm(echoAt(side, start + 2u)));
  }
  let muf = mufs[select(LAYER_F2, LAYER_F1, hasF1 && echo < ABOVE_F1)];
  if (here.trueHeightKm <= muf.trueHeightKm) { return 0.0; }
  var term = 0.5;
  if (hasF1) { term = echoCollisions(side, layers, 0.1, start, echo); }
  return term * (retardationKm(here) - (muf.virtualHeightKm - muf.trueHeightKm));
}

// `profile` holds these layers. VOACAP's GENION.
fn generateIonogram(side: u32, layers: LayerParameters) {
  for (var echo = 0u; echo < ECHOES; echo++) {
    let frequencyMHz = echoMHz(layers, echo);
    var heightsKm: vec2f;
    if (echo >= FIRST_E_ECHO && echo < ABOVE_E) {
      heightsKm = eEcho(echo).yz;
    } else {
      heightsKm.x = trueHeightKm(frequencyMHz);
      heightsKm.y = virtualHeightKm(frequencyMHz, heightsKm.x);
    }
    let cusp = select(0.0, ${E_CUSP_DEVIATION}, echo == ABOVE_E - 1u);
    echoes[side * ECHOES + echo] = Echo(frequencyMHz, heightsKm.x, heightsKm.y, cusp);
  }
  for (var echo = ABOVE_E; echo < ECHOES; echo++) {
    echoes[side * ECHOES + echo].deviation = max(deviation(side, layers, echo), 0.0);
  }
}

fn echoAbove(side: u32, frequencyMHz: f32) -> u32 {
  var echo = 1u;
  while (echo < ECHOES && echoAt(side, echo).frequencyMHz <= frequencyMHz) { echo++; }
  return echo;
}

// VOACAP's XLIN.
fn ionogramHeightKm(side: u32, frequencyMHz: f32) -> f32 {
  let above = echoAbove(side, frequencyMHz);
  let low = echoAt(side, above - 1u);
  if (above == ECHOES) { return low.virtualHeightKm; }
  let high = echoAt(side, above);
  let weight = (frequencyMHz - low.frequencyMHz) / (high.frequencyMHz - low.frequencyMHz);
  return mix(low.virtualHeightKm, high.virtualHeightKm, weight);
}
