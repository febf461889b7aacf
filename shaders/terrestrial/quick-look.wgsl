// The f32 twin of quick-look.ts.
#include "terrestrial/hata.wgsl"
#include "terrestrial/two-ray.wgsl"

struct QuickLookSetup { frequencyMHz: f32, txHeightM: f32, rxHeightM: f32, area: u32, extended: u32, horizonM: f32 }

fn quickLookLossDb(setup: QuickLookSetup, distanceM: f32, clear: bool) -> f32 {
  let hata = HataSetup(setup.frequencyMHz, setup.txHeightM, setup.rxHeightM, setup.area, setup.extended);
  let nearDb = planeEarthLossDb(hata.frequencyMHz, distanceM, hata.txHeightM, hata.rxHeightM);
  let weight = smoothstep(-1.0, 1.0, log2(distanceM / setup.horizonM));
  return mix(nearDb, max(hataLossDb(hata, distanceM, clear), nearDb), weight);
}
