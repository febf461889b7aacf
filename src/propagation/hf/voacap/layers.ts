export const E_PEAK_KM = 110;
export const E_SEMI_THICKNESS_KM = 20;
export const SPORADIC_E_KM = 110;
/** Critical frequencies closer than this make one layer. */
const MIN_STEP_MHZ = 0.2;
/** The F1 layer fades over the last degrees of zenith angle at which it exists. */
const TWILIGHT_DEG = 2;
/** The virtual height at this fraction of the F2 critical frequency is the peak height of a lone parabola. */
const PEAK_RATIO = 0.834;

/** Three parabolic layers: critical frequency, peak height and semi-thickness. Without an F1 layer its three are 0. */
export class LayerParameters {
  foEMHz = 0;
  foF1MHz = 0;
  hmF1Km = 0;
  ymF1Km = 0;
  /** foF2 plus half the gyrofrequency. */
  f2CriticalMHz = 0;
  hmF2Km = 0;
  ymF2Km = 0;
}

/** The ionosphere over one place. */
export class ControlPoint extends LayerParameters {
  latDeg = 0;
  lonDeg = 0;
  geomagneticLatDeg = 0;
  localTimeH = 0;
  gyrofrequencyMHz = 0;
  /** Positive where the field points down. */
  dipDeg = 0;
  zenithDeg = 0;
  /** The greatest zenith angle with an F1 layer. */
  zenithMaxF1Deg = 0;
  m3000F2 = 0;
  hmOverYmF2 = 0;
  foEsLowerMHz = 0;
  foEsMHz = 0;
  foEsUpperMHz = 0;
  isLand = false;
}

function f1PeakKm(zenithDeg: number): number {
  return 165 + 0.6428 * zenithDeg;
}

/** Extra virtual height, in semi-thicknesses, from passing a whole parabolic layer at this ratio to its critical. */
function retardation(ratio: number): number {
  const x = Math.max(ratio, 1.1);
  return x * Math.log((x + 1) / (x - 1)) - 2;
}

/** Lifts a fading F1 layer into the F2 layer, which would peak at `lonePeakKm` without it. Returns its retardation. */
function fadeF1(point: ControlPoint, lonePeakKm: number, f1Retardation: number): number {
  const startDeg = point.zenithMaxF1Deg - TWILIGHT_DEG;
  const faded = (point.zenithDeg - startDeg) / TWILIGHT_DEG;
  const startYmKm = f1PeakKm(startDeg) / 4;
  const f2YmKm = lonePeakKm / point.hmOverYmF2;
  const gapKm = lonePeakKm - f2YmKm - (f1PeakKm(startDeg) - startYmKm);
  if (gapKm > 0) {
    const nearness = (point.foF1MHz / point.f2CriticalMHz - PEAK_RATIO) / (1 - PEAK_RATIO);
    if (nearness > 0) point.ymF1Km = startYmKm + (f2YmKm - startYmKm) * nearness * faded;
    point.hmF1Km = lonePeakKm - f2YmKm - gapKm * (1 - faded) + point.ymF1Km;
  }
  return 0.5 * startYmKm * f1Retardation * (1 - faded);
}

/**
 * Finds heights and thicknesses from the critical frequencies: Shimazaki's hpF2, less the retardation below the layer.
 * VOACAP's EF1VAR and F2VAR.
 */
export function shapeLayers(point: ControlPoint): void {
  const soundingMHz = PEAK_RATIO * point.f2CriticalMHz;
  const highestF1MHz = Math.fround(Math.fround(point.f2CriticalMHz) - Math.fround(MIN_STEP_MHZ));
  point.foF1MHz = Math.max(Math.min(point.foF1MHz, highestF1MHz), 0);
  point.hmF1Km = point.foF1MHz > 0 ? f1PeakKm(point.zenithDeg) : 0;
  point.ymF1Km = point.hmF1Km / 4;
  point.hmF2Km = 1490 / point.m3000F2 - 176 - E_SEMI_THICKNESS_KM * retardation(soundingMHz / point.foEMHz);
  if (point.foF1MHz > 0) {
    const f1Retardation = retardation(soundingMHz / point.foF1MHz);
    const isFading = point.zenithDeg > point.zenithMaxF1Deg - TWILIGHT_DEG;
    point.hmF2Km -= isFading ? fadeF1(point, point.hmF2Km, f1Retardation) : 0.5 * point.ymF1Km * f1Retardation;
  }
  point.ymF2Km = point.hmF2Km / point.hmOverYmF2;
}

/** Takes E and F1 from the point where a ray passes them, and F2 from where it turns. VOACAP's IONSET. */
export function combineLayers(layers: LayerParameters, lower: LayerParameters, upper: LayerParameters): void {
  const { foEMHz, foF1MHz } = lower;
  const { f2CriticalMHz, hmF2Km } = upper;
  // An F1 layer that is held 0.2 MHz below the F2 layer stays or goes by the rounding of VOACAP's 32-bit numbers.
  const belowF2MHz = Math.fround(f2CriticalMHz) - Math.fround(foF1MHz);
  const hasF1 = foF1MHz - foEMHz > MIN_STEP_MHZ && belowF2MHz > Math.fround(MIN_STEP_MHZ);
  layers.foEMHz = foEMHz;
  layers.foF1MHz = hasF1 ? foF1MHz : 0;
  layers.hmF1Km = hasF1 ? Math.min(lower.hmF1Km, hmF2Km) : 0;
  layers.ymF1Km = hasF1 ? lower.ymF1Km : 0;
  layers.f2CriticalMHz = f2CriticalMHz;
  layers.hmF2Km = hmF2Km;
  layers.ymF2Km = Math.min(upper.ymF2Km, hmF2Km - E_PEAK_KM - 2);
}
