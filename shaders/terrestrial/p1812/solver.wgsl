// The f32 twin of solver.ts. Loops stand for its repeated calls, since a shader compiler expands every call.
#include "core/normal.wgsl"
#include "terrestrial/p526/delta-bullington.wgsl"
#include "terrestrial/p1812/ducting.wgsl"
#include "terrestrial/status.wgsl"
#include "terrestrial/peak-search.wgsl"

const P1812_MEDIAN = MODEL_CHANNEL;
const P1812_SURFACE = P1812_MEDIAN + BULLINGTON_CHANNELS;
// Post 0 has no fraction of sea, so there this channel says which hull holds the bare ground.
const P1812_SEA = P1812_SURFACE + SMOOTH_SURFACE_CHANNELS;
const P1812_CLIMATE = P1812_SEA + SEA_CHANNELS;
const P1812_BETA = P1812_CLIMATE + CLIMATE_CHANNELS;
const P1812_BARE = P1812_BETA + BULLINGTON_CHANNELS;
const BETA_RADIUS_M = f32(${BETA_RADIUS_M});

fn fadeOut(x: f32) -> f32 { return 1.0 / (1.0 + exp(min(x, 40.0))); }

fn softExtreme(a: f32, b: f32, scale: f32) -> f32 {
  return select(min(a, b), max(a, b), scale > 0.0) + scale * log(1.0 + exp(-min(abs((a - b) / scale), 40.0)));
}

fn p1812Prepare(setup: P1812Setup, ray: Ray) {
  let txM = groundAt(ray, 0u) + setup.txHeightM;
  var hasClutter = false;
  for (var i = 1u; i < ray.count; i++) { hasClutter |= clutterAt(ray, i) > 0.0; }
  for (var hull = P1812_MEDIAN; hull <= P1812_BARE; hull = max(hull + BULLINGTON_CHANNELS, P1812_BETA)) {
    if ((hull == P1812_BETA && setup.logTimeRatio == 0.0) || (hull == P1812_BARE && !hasClutter)) { continue; }
    prepareBullington(ray, hull, select(setup.radiusM, BETA_RADIUS_M, hull == P1812_BETA), txM, hull != P1812_BARE);
  }
  prepareSmoothSurface(ray, P1812_SURFACE, txM);
  prepareSeaFraction(ray, P1812_SEA);
  prepareClimate(ray, P1812_CLIMATE);
  setPost(ray, P1812_SEA, 0u, f32(select(P1812_MEDIAN, P1812_BARE, hasClutter)));
}

fn bareHull(ray: Ray) -> u32 { return u32(post(ray, P1812_SEA, 0u)); }

// Eqs. (76) to (83). Returns the posts of the two horizons, or zeros in line of sight.
fn findP1812Horizons(setup: P1812Setup, ray: Ray, last: u32, path: ptr<function, P1812Path>) -> vec2u {
  let hull = bareHull(ray);
  let d = distanceAt(ray, last);
  let txM = (*path).antennasM.x;
  let endM = bentHeightM(ray, 1.0 / setup.radiusM, last, (*path).antennasM.y);
  var horizons = vec2u(0u);
  var slopes = vec2f(endM - txM, txM - endM) / d;
  if (last >= 2u) {
    let near = txHorizonPost(ray, hull, last);
    let txSlope = (hullHeightM(ray, hull, near) - txM) / distanceAt(ray, near);
    if (txSlope > slopes.x) {
      horizons = vec2u(near, rxHorizonPost(ray, hull, last, endM));
      slopes = vec2f(txSlope, (hullHeightM(ray, hull, horizons.y) - endM) / (d - distanceAt(ray, horizons.y)));
    }
  }
  (*path).anglesMrad = 1000.0 * vec2f(preciseAtan(slopes.x), preciseAtan(slopes.y - d / setup.radiusM));
  (*path).horizonsKm = 1e-3 * vec2f(distanceAt(ray, horizons.x), d - distanceAt(ray, horizons.y));
  return horizons;
}

struct DuctQuery { last: u32, horizons: vec2u, surface: SmoothSurface, climate: PathClimate, losDb: f32, diffractedDb: f32 }

// Eq. (60).
fn ductedLossDb(setup: P1812Setup, ray: Ray, geometry: P1812Path, query: DuctQuery) -> f32 {
  var path = geometry;
  var horizons = query.horizons;
  let last = query.last;
  let hull = bareHull(ray);
  let curvature = 1.0 / setup.radiusM;
  let enoughDb = query.diffractedDb - minTimeAndCoastDb(setup, path);
  if (horizons.x == 0u) {
    if (last < 2u || minClearCouplingDb(setup, path) >= enoughDb) { return query.diffractedDb; }
    let endM = bentHeightM(ray, curvature, last, path.antennasM.y);
    horizons = vec2u(dominantEdge(ray, hull, 0u, path.antennasM.x, last, endM, MINUS_INFINITY).post);
    let txKm = 1e-3 * distanceAt(ray, horizons.x);
    path.horizonsKm = vec2f(txKm, path.distanceKm - txKm);
  }
  var lossDb = couplingLossDb(setup, path);
  if (lossDb >= enoughDb) { return query.diffractedDb; }

  // Eqs. (92) to (95).
  let basesM = min(vec2f(query.surface.fittedTxM, query.surface.fittedRxM), vec2f(groundAt(ray, 0u), groundAt(ray, last)));
  let slope = (basesM.y - basesM.x) / distanceAt(ray, last);
  path.effectiveM = path.antennasM - basesM;
  path.roughnessM = heightAboveM(ray, hull, curvature, min(horizons.x, horizons.y), horizons.y, basesM.x, slope, SMOOTH_M);
  lossDb += timeLossDb(setup, path, query.climate);
  if (path.seaFraction >= DUCTING_SEA_FRACTION) {
    let givenKm = vec2f(setup.txCoastKm, setup.rxCoastKm);
    let readM = vec2f(seaStartM(ray, P1812_CLIMATE), distanceAt(ray, last) - seaEndM(ray, P1812_CLIMATE, last));
    let isAtSea = vec2(zoneAt(ray, 0u), zoneAt(ray, last)) == vec2(ZONE_SEA);
    let coastsKm = select(givenKm, 1e-3 * readM, (givenKm < vec2f(0.0)) | isAtSea);
    lossDb -= coastGainDb(coastsKm.x, path.horizonsKm.x, path.antennasM.x)
      + coastGainDb(coastsKm.y, path.horizonsKm.y, path.antennasM.y);
  }
  return min(softExtreme(lossDb, query.losDb, 2.5), query.diffractedDb);
}

fn p1812Solve(setup: P1812Setup, ray: Ray, last: u32) -> PathLoss {
  let txM = groundAt(ray, 0u) + setup.txHeightM;
  let rxM = groundAt(ray, last) + setup.rxHeightM;
  var path: P1812Path;
  path.distanceKm = 1e-3 * distanceAt(ray, last);
  path.seaFraction = post(ray, P1812_SEA, last);
  path.antennasM = vec2f(txM, rxM);
  let surface = fitSmoothSurface(ray, P1812_SURFACE, last, txM, rxM);
  let horizons = findP1812Horizons(setup, ray, last, &path);
  let climate = assessClimate(ray, P1812_CLIMATE, last);

  // Eq. (39) on the median earth, then on that of β0 % of the time.
  var medianDb = 0.0;
  var betaDb = 0.0;
  for (var earth = 0u; earth <= u32(setup.logTimeRatio < 0.0); earth++) {
    let radiusM = select(setup.radiusM, BETA_RADIUS_M, earth == 1u);
    let hull = select(P1812_MEDIAN, P1812_BETA, earth == 1u);
    betaDb = bullingtonLossDb(ray, hull, radiusM, last, txM, rxM, setup.wave.wavelengthM)
      + smoothEarthDeltaDb(setup.wave, path.seaFraction, ray, last, radiusM, txM - surface.txM, rxM - surface.rxM);
    if (earth == 0u) { medianDb = betaDb; }
  }

  // Eqs. (8) to (11), (41) to (43) and (59).
  let slope = (rxM - txM) / distanceAt(ray, last);
  let freeDb = dbFromPower(1.0 + slope * slope);
  let logBetaRatio = climate.logBeta0 - log10(50.0);
  let focusDb = 2.6 * (1.0 - exp(-min(0.1 * (path.horizonsKm.x + path.horizonsKm.y), 40.0)));
  let rarity = min(setup.timeDeviate / normalDeviate(0.5 * exp10(logBetaRatio)), 1.0);
  let timeDb = mix(medianDb, betaDb, rarity);
  let rareDb = freeDb + focusDb * min(logBetaRatio, setup.logTimeRatio) + (1.0 - path.seaFraction) * timeDb;
  let minLosDb = mix(freeDb + medianDb, rareDb, rarity);
  let losDb = freeDb + focusDb * setup.logTimeRatio;
  let diffractedDb = losDb + timeDb;

  // Eqs. (57), (58) and (60) to (63).
  let angleMrad = angularDistanceMrad(setup, path);
  let ductedDb = ductedLossDb(setup, ray, path, DuctQuery(last, horizons, surface, climate, losDb, diffractedDb));
  let beyondDb = mix(ductedDb, diffractedDb, fadeOut(0.15 * (path.distanceKm - 20.0)));
  let guidedDb = mix(beyondDb, minLosDb, fadeOut(16.0 * (angleMrad - 0.3)));
  let scatterDb = setup.scatterDb + 0.573 * angleMrad;
  let lossDb = softExtreme(guidedDb, scatterDb, -5.0 / log(10.0));

  let flags = select(0u, ${P1812_LINE_OF_SIGHT}u, horizons.x == 0u)
    | select(0u, ${P1812_DUCTED}u, ductedDb < diffractedDb)
    | select(0u, STATUS_TROPOSCATTER, scatterDb < guidedDb);
  // Eq. (69).
  let locationDb = select(setup.locationDb, 0.0, zoneAt(ray, last) == ZONE_SEA);
  return PathLoss(${P1812_ROUNDING_DB} + max(losDb, lossDb + locationDb), flags);
}
