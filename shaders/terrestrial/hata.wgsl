// The f32 twin of hata.ts.
#include "core/math.wgsl"

struct HataSetup { frequencyMHz: f32, txHeightM: f32, rxHeightM: f32, area: u32, extended: u32 }

// Hata (1980), table III.
fn mobileGainDb(setup: HataSetup, logF: f32) -> f32 {
  if (setup.area != ${largeCity}u) { return (1.1 * logF - 0.7) * setup.rxHeightM - (1.56 * logF - 0.8); }
  let low = log10(1.54 * setup.rxHeightM);
  let high = log10(11.75 * setup.rxHeightM);
  return select(3.2 * high * high - 4.97, 8.29 * low * low - 1.1, setup.frequencyMHz <= 300.0);
}

fn areaLossDb(setup: HataSetup, logF: f32) -> f32 {
  if (setup.area == ${largeCity}u) { return 3.0 * f32(setup.extended); }
  if (setup.area == ${urban}u) { return 0.0; }
  let ratio = log10(setup.frequencyMHz / 28.0);
  if (setup.area == ${suburban}u) { return -2.0 * ratio * ratio - 5.4; }
  return -4.78 * logF * logF + 18.33 * logF - select(35.94, 40.94, setup.area == ${open}u);
}

// Hata (1980), table III; extended, COST 231 final report §4.4.1.
fn hataLossDb(setup: HataSetup, distanceM: f32, clear: bool) -> f32 {
  let logF = log10(setup.frequencyMHz);
  let logH = log10(setup.txHeightM);
  let frequencyDb = select(69.55 + 26.16 * logF, 46.3 + 33.9 * logF, setup.extended == 1u);
  let distanceDb = (44.9 - 6.55 * logH) * log10(distanceM / 1000.0);
  return frequencyDb - 13.82 * logH - mobileGainDb(setup, logF) + distanceDb + areaLossDb(setup, logF);
}
