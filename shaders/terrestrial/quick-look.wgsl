// The f32 twin of quick-look.ts.
#include "terrestrial/hata.wgsl"
#include "terrestrial/two-ray.wgsl"

struct QuickLookSetup { hata: HataSetup, horizonM: f32 }

fn quickLookLossDb(setup: QuickLookSetup, distanceM: f32, clear: bool) -> f32 {
  let hata = setup.hata;
  let nearDb = planeEarthLossDb(hata.frequencyMHz, distanceM, hata.txHeightM, hata.rxHeightM);
  let weight = smoothstep(-1.0, 1.0, log2(distanceM / setup.horizonM));
  return mix(nearDb, max(hataLossDb(hata, distanceM, clear), nearDb), weight);
}
