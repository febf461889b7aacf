// The f32 twin of diffraction.ts.
#include "core/math.wgsl"
#include "terrestrial/itm/path.wgsl"
#include "terrestrial/itm/params.wgsl"

const FOUR_THIRDS_EARTH_M = 4.0 / 3.0 * 6370e3;

// TN 101 eq. III.24.
fn edgeLossDb(nuSquared: f32) -> f32 {
  if (nuSquared < 5.76) { return 6.02 + 9.11 * sqrt(nuSquared) - 1.27 * nuSquared; }
  return 12.953 + dbFromPower(nuSquared);
}

// Vogler 1964 eq. 2.
fn normalisedPerM(params: ItmParams, c0: f32) -> f32 {
  return (1.607 - params.groundFactor * c0) * c0 * c0 * params.cbrtFrequency * 1e-3;
}

// Algorithm eqs. 6.2 to 6.6.
fn fitTerminalArc(params: ItmParams, end: ItmTerminal) -> ItmTerminal {
  var terminal = end;
  let c0 = cbrt(2.0 * FOUR_THIRDS_EARTH_M * end.effectiveHeightM / (end.horizonM * end.horizonM));
  let x = normalisedPerM(params, c0) * end.horizonM;
  let logX = log(max(x, 1.0));
  let lowDb = 17.372 * logX - 117.0;
  terminal.normalisedHorizon = x;
  if (x >= 200.0) {
    let highDb = 0.05751 * x - 4.343 * logX;
    terminal.heightGainDb = select(highDb, mix(highDb, lowDb, 0.0134 * x * exp(-0.005 * x)), x < 2000.0);
    return terminal;
  }
  let k = params.groundFactor * c0;
  let w = -log(k);
  terminal.heightGainDb = select(2.5e-5 * x * x / k - 8.686 * w - 15.0, lowDb, k < 1e-5 || x * w * w * w > 5495.0);
  return terminal;
}

// Algorithm eqs. 4.11 to 4.20.
fn probeDiffraction(params: ItmParams, path: ptr<function, ItmPath>, distanceM: f32, heightTerm: f32) -> f32 {
  let tx = (*path).tx;
  let rx = (*path).rx;
  let shadowM = distanceM - (*path).horizonsM;
  // The angle that the terrain adds to the smooth earth's. Taken apart, since it is exactly 0 on a smooth path.
  let excessRad = max((*path).horizonAnglesRad + (*path).horizonsM / (*path).earthRadiusM, 0.0);
  let angleRad = shadowM / (*path).earthRadiusM + excessRad;

  let nuScale = 0.0795775 * params.wavenumber * angleRad * angleRad * shadowM;
  let edgesDb = edgeLossDb(nuScale * tx.horizonM / (shadowM + tx.horizonM))
    + edgeLossDb(nuScale * rx.horizonM / (shadowM + rx.horizonM));

  let c0 = cbrt(FOUR_THIRDS_EARTH_M * angleRad / shadowM);
  let x = normalisedPerM(params, c0) * shadowM + tx.normalisedHorizon + rx.normalisedHorizon;
  if (x <= 0.0) { (*path).hasDiffraction = false; }
  let roundedDb = 0.05751 * x - dbFromPower(max(x, 1e-30)) - tx.heightGainDb - rx.heightGainDb - 20.0;

  let roughness = min((*path).irregularityM * irregularityFactor(distanceM) * params.wavenumber, 6283.2);
  let q = (heightTerm + excessRad * (*path).earthRadiusM / distanceM) * roughness;
  return mix(edgesDb, roundedDb, 25.1 / (25.1 + sqrt(q)));
}

fn fitDiffractionLine(params: ItmParams, path: ptr<function, ItmPath>, heightOffsetM2: f32) {
  let tx = fitTerminalArc(params, (*path).tx);
  let rx = fitTerminalArc(params, (*path).rx);
  (*path).tx = tx;
  (*path).rx = rx;
  let heightsM2 = tx.heightM * rx.heightM;
  let heightTerm = sqrt((tx.effectiveHeightM * rx.effectiveHeightM + heightOffsetM2) / (heightsM2 + heightOffsetM2));
  (*path).hasDiffraction = true;

  let shadowScaleM = (*path).shadowScaleM;
  let nearM = max((*path).smoothHorizonsM, (*path).horizonsM + 5.0 * shadowScaleM);
  let nearDb = probeDiffraction(params, path, nearM, heightTerm);
  let farDb = probeDiffraction(params, path, nearM + 10.0 * shadowScaleM, heightTerm);
  (*path).diffractionDbPerM = (farDb - nearDb) / (10.0 * shadowScaleM);

  // ERL 79-ITS 67 eq. 3.38c.
  let groundM = roughnessM((*path).irregularityM * irregularityFactor((*path).smoothHorizonsM));
  let clutterDb = min(15.0, 5.0 * log10(1.0 + 1e-5 * heightsM2 * params.frequencyMHz * groundM));
  (*path).diffractionInterceptDb = nearDb + clutterDb - (*path).diffractionDbPerM * nearM;
}
