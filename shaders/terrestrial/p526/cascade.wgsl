// The f32 twin of cascade.ts.
#include "terrestrial/edge-search.wgsl"
#include "terrestrial/p526/knife-edge.wgsl"

struct CascadeSetup { method: u32, wavelengthM: f32, curvature: f32, txHeightM: f32, rxHeightM: f32 }
struct CascadeEdge { post: u32, nu: f32 }

fn cascadePrepare(setup: CascadeSetup, ray: Ray) {
  bendProfile(ray, MODEL_CHANNEL, setup.curvature, true);
  buildEdgeSearch(ray, MODEL_CHANNEL);
}

fn cascadeEdge(setup: CascadeSetup, ray: Ray, start: u32, fromM: f32, end: u32, toM: f32) -> CascadeEdge {
  let lengthM = distanceAt(ray, end) - distanceAt(ray, start);
  let edge = dominantEdge(ray, MODEL_CHANNEL, start, fromM, end, toM, intrusionFromNu(CLEAR_NU, lengthM, setup.wavelengthM));
  return CascadeEdge(edge.post, select(nuFromIntrusion(edge.intrusion, lengthM, setup.wavelengthM), CLEAR_NU, edge.post == 0u));
}

fn cascadeSolve(setup: CascadeSetup, ray: Ray, last: u32) -> PathLoss {
  let txM = groundAt(ray, 0u) + setup.txHeightM;
  let rxM = bentHeightM(ray, setup.curvature, last, groundAt(ray, last) + setup.rxHeightM);
  let principal = cascadeEdge(setup, ray, 0u, txM, last, rxM);
  let mainDb = knifeEdgeLossDb(principal.nu);
  if (principal.post == 0u || setup.method == ${KNIFE_EDGE}u) { return PathLoss(mainDb, 0u); }
  let topM = hullHeightM(ray, MODEL_CHANNEL, principal.post);
  let before = cascadeEdge(setup, ray, 0u, txM, principal.post, topM);
  let after = cascadeEdge(setup, ray, principal.post, topM, last, rxM);
  let sidesDb = knifeEdgeLossDb(before.nu) + knifeEdgeLossDb(after.nu);
  if (setup.method == ${DEYGOUT}u) { return PathLoss(mainDb + sidesDb, 0u); }
  let d1M = distanceAt(ray, principal.post) - distanceAt(ray, select(0u, before.post, before.nu > 0.0));
  let d2M = distanceAt(ray, select(last, after.post, after.nu > 0.0)) - distanceAt(ray, principal.post);
  let fromM = select(txM, hullHeightM(ray, MODEL_CHANNEL, before.post), before.nu > 0.0);
  let toM = select(rxM, hullHeightM(ray, MODEL_CHANNEL, after.post), after.nu > 0.0);
  let aboveM = topM - mix(fromM, toM, d1M / (d1M + d2M));
  return PathLoss(knifeEdgeLossDb(diffractionNu(aboveM, d1M, d2M, setup.wavelengthM)) + sidesDb, 0u);
}
