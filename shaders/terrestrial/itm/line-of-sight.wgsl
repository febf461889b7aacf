// The f32 twin of line-of-sight.ts.
#include "core/math.wgsl"
#include "terrestrial/itm/path.wgsl"
#include "terrestrial/itm/params.wgsl"

// Algorithm eqs. 4.44 to 4.50.
fn probeTwoRays(params: ItmParams, path: ItmPath, distanceM: f32) -> f32 {
  let impedance = vec2f(params.impedanceReal, params.impedanceImaginary);
  let txM = path.tx.effectiveHeightM;
  let rxM = path.rx.effectiveHeightM;
  let sinGrazing = (txM + rxM) / length(vec2f(distanceM, txM + rxM));

  let sum = impedance + vec2f(sinGrazing, 0.0);
  let reflection = vec2f(sinGrazing * sinGrazing - dot(impedance, impedance), -2.0 * sinGrazing * impedance.y) / dot(sum, sum);
  let smoothPower = max(dot(reflection, reflection), 1e-30);
  let groundM = roughnessM(path.irregularityM * irregularityFactor(distanceM));
  var scale = exp(-min(10.0, params.wavenumber * groundM * sinGrazing));
  if (smoothPower * scale * scale < max(0.25, sinGrazing)) { scale = sqrt(sinGrazing / smoothPower); }

  var phaseRad = 2.0 * params.wavenumber * txM * rxM / distanceM;
  if (phaseRad > PI / 2.0) { phaseRad = PI - PI * PI / 4.0 / phaseRad; }
  let rays = reflection * scale + vec2f(preciseCos(phaseRad), -preciseSin(phaseRad));
  let raysDb = -dbFromPower(dot(rays, rays));

  let lineDb = path.diffractionInterceptDb + path.diffractionDbPerM * distanceM;
  let spanM = max(10e3, path.smoothHorizonsM);
  return mix(lineDb, raysDb, spanM / (spanM + params.frequencyMHz * path.irregularityM));
}

// ERL 79-ITS 67 eqs. 3.16 to 3.21.
fn attenuateWithinHorizon(params: ItmParams, path: ItmPath) -> f32 {
  let endM = path.smoothHorizonsM;
  let endDb = path.diffractionInterceptDb + path.diffractionDbPerM * endM;
  var nearM = 0.04 * params.frequencyMHz * path.tx.effectiveHeightM * path.rx.effectiveHeightM;
  var middleM = max(-path.diffractionInterceptDb / path.diffractionDbPerM, 0.25 * path.horizonsM);
  if (path.diffractionInterceptDb >= 0.0) {
    nearM = min(nearM, 0.5 * path.horizonsM);
    middleM = nearM + 0.25 * (path.horizonsM - nearM);
  }
  let middleDb = probeTwoRays(params, path, middleM);

  var dbPerM = max(endDb - middleDb, 0.0) / (endM - middleM);
  var dbPerLog = 0.0;
  if (nearM < middleM) {
    let nearDb = probeTwoRays(params, path, nearM);
    let riseDb = endDb - nearDb;
    let logSpan = log(endM / nearM);
    let bend = ((endM - nearM) * (middleDb - nearDb) - (middleM - nearM) * riseDb)
      / ((endM - nearM) * log(middleM / nearM) - (middleM - nearM) * logSpan);
    if (path.diffractionInterceptDb > 0.0 || bend > 0.0) {
      dbPerLog = max(bend, 0.0);
      dbPerM = (riseDb - dbPerLog * logSpan) / (endM - nearM);
      if (dbPerM < 0.0) {
        dbPerM = 0.0;
        dbPerLog = max(riseDb, 0.0) / logSpan;
      }
    }
  }
  if (dbPerM == 0.0 && dbPerLog == 0.0) { dbPerM = path.diffractionDbPerM; }
  return endDb - dbPerM * (endM - path.distanceM) - dbPerLog * log(endM / path.distanceM);
}
