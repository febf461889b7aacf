// The f32 twin of point-to-point.ts.
#include "terrestrial/itm/irregularity.wgsl"
#include "terrestrial/itm/line-fit.wgsl"
#include "terrestrial/itm/loss.wgsl"
#include "terrestrial/itm/delta-h-samples.wgsl"
#include "terrestrial/itm/warnings.wgsl"
#include "terrestrial/horizon-hull.wgsl"

const ITM_FIT = MODEL_CHANNEL + HULL_CHANNELS;
// Δh, on the posts where it is sampled.
const ITM_IRREGULARITY = ITM_FIT + FIT_CHANNELS;

struct ItmSetup { params: ItmParams, txHeightM: f32, rxHeightM: f32 }

// TN 101 eq. 4.3.
fn surfaceRefractivity(params: ItmParams, ray: Ray, last: u32) -> f32 {
  let tenth = last / 10u;
  return min(params.seaLevelRefractivity * exp(-meanM(ray, ITM_FIT, tenth, last - tenth) / 9460.0), ${MAX_REFRACTIVITY});
}

fn itmPrepare(setup: ItmSetup, ray: Ray) {
  prepareLineFit(ray, ITM_FIT);
  let curvature = 1.0 / effectiveEarthRadiusM(surfaceRefractivity(setup.params, ray, ray.count - 1u));
  bendProfile(ray, MODEL_CHANNEL, curvature, false);
  buildHull(ray, MODEL_CHANNEL, groundAt(ray, 0u) + setup.txHeightM);
}

// Posts from the transmitter (x) and from the receiver (y) to their horizons.
fn findHorizons(setup: ItmSetup, ray: Ray, last: u32) -> vec2u {
  if (last < 2u) { return vec2u(last); }
  let txM = groundAt(ray, 0u) + setup.txHeightM;
  let endM = hullHeightM(ray, MODEL_CHANNEL, last) + setup.rxHeightM;
  let near = txHorizonPost(ray, MODEL_CHANNEL, last);
  if ((hullHeightM(ray, MODEL_CHANNEL, near) - txM) * f32(last) <= (endM - txM) * f32(near)) { return vec2u(last); }
  return vec2u(near, last - rxHorizonPost(ray, MODEL_CHANNEL, last, endM));
}

fn foregroundPosts(setup: ItmSetup, ray: Ray) -> vec2f {
  return 15.0 * vec2f(setup.txHeightM, setup.rxHeightM) / ray.spacingM;
}

fn itmSampleDeltaH(setup: ItmSetup, ray: Ray, sampleIndex: u32) {
  let last = deltaHSamplePost(sampleIndex, ray.count);
  let margins = min(foregroundPosts(setup, ray), 0.1 * vec2f(findHorizons(setup, ray, last)));
  setPost(ray, ITM_IRREGULARITY, last, terrainIrregularityM(ray, margins.x, f32(last) - margins.y));
}

fn interpolateIrregularity(ray: Ray, last: u32) -> f32 {
  if (last == ray.count - 1u) { return post(ray, ITM_IRREGULARITY, last); }
  let before = deltaHSampleBefore(last);
  let start = deltaHSamplePost(before, ray.count);
  let end = deltaHSamplePost(before + 1u, ray.count);
  return mix(post(ray, ITM_IRREGULARITY, start), post(ray, ITM_IRREGULARITY, end), f32(last - start) / f32(end - start));
}

fn estimateClearHorizons(path: ptr<function, ItmPath>) {
  (*path).tx = estimateHorizon(*path, (*path).tx);
  (*path).rx = estimateHorizon(*path, (*path).rx);
  let shortfall = (*path).distanceM / ((*path).tx.horizonM + (*path).rx.horizonM);
  if (shortfall < 1.0) { return; }
  (*path).tx.effectiveHeightM *= shortfall * shortfall;
  (*path).rx.effectiveHeightM *= shortfall * shortfall;
  (*path).tx = estimateHorizon(*path, (*path).tx);
  (*path).rx = estimateHorizon(*path, (*path).rx);
}

fn itmSolve(setup: ItmSetup, ray: Ray, last: u32) -> PathLoss {
  var path: ItmPath;
  path.irregularityM = interpolateIrregularity(ray, last);
  path.distanceM = f32(last) * ray.spacingM;
  path.surfaceRefractivity = surfaceRefractivity(setup.params, ray, last);
  path.earthRadiusM = effectiveEarthRadiusM(path.surfaceRefractivity);
  path.tx.heightM = setup.txHeightM;
  path.rx.heightM = setup.rxHeightM;

  // One pair of fits serves clear and blocked paths, so that neighbouring threads stay in step.
  let horizons = findHorizons(setup, ray, last);
  let isClear = horizons.x == last;
  let tenths = horizons / 10u;
  let margins = min(vec2u(foregroundPosts(setup, ray) + TRUNCATION_EPSILON), tenths);
  let end = last - margins.y;
  let txEnd = select(horizons.x - tenths.x, end, isClear);
  let rxStart = select(last - horizons.y + tenths.y, margins.x, isClear);
  path.tx.effectiveHeightM = setup.txHeightM + riseM(ray, ITM_FIT, margins.x, txEnd, 0u);
  path.rx.effectiveHeightM = setup.rxHeightM + riseM(ray, ITM_FIT, rxStart, end, last);
  if (isClear) {
    estimateClearHorizons(&path);
  } else {
    // TN 101 eq. 6.15.
    let horizonsM = vec2f(horizons) * ray.spacingM;
    let topsM = vec2f(groundAt(ray, horizons.x) - groundAt(ray, 0u), groundAt(ray, last - horizons.y) - groundAt(ray, last));
    let anglesRad = (topsM - vec2f(setup.txHeightM, setup.rxHeightM)) / horizonsM - 0.5 * horizonsM / path.earthRadiusM;
    path.tx.horizonM = horizonsM.x;
    path.rx.horizonM = horizonsM.y;
    path.tx.horizonAngleRad = anglesRad.x;
    path.rx.horizonAngleRad = anglesRad.y;
  }
  path = solveItmPath(setup.params, path, 10.0);
  return PathLoss(path.excessDb, itmFlags(setup.params, path));
}
