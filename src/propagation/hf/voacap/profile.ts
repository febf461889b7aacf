import { E_PEAK_KM, E_SEMI_THICKNESS_KM, type LayerParameters } from './layers';

export const PROFILE_POINTS = 50;
/** The D region's exponential tail joins the E parabola this many semi-thicknesses below its peak. */
export const TAIL_JOIN = 0.85;
const BASE_KM = 70;
/** The valley is filled from this fraction of foE, on the E layer's top side, to 98 % of foE in the F2 layer. */
const VALLEY_START = 0.8516;
const VALLEY_START_KM = E_PEAK_KM + E_SEMI_THICKNESS_KM * Math.sqrt(1 - VALLEY_START ** 2);
/** Layer bottoms closer than this count as level, whatever the rounding. */
const LEVEL_KM = 0.0001;
const F1_PEAK_POINT = 27;

function lowerHeightsKm(): Float64Array {
  const joinKm = E_PEAK_KM - TAIL_JOIN * E_SEMI_THICKNESS_KM;
  const secondKm = BASE_KM + (joinKm - BASE_KM) / 4;
  const sixths = (fromKm: number, toKm: number): number[] =>
    [0, 1, 2, 3, 4, 5].map((step) => fromKm + ((toKm - fromKm) * step) / 6);
  const tail = [BASE_KM, secondKm, (secondKm + joinKm - 1) / 2, joinKm - 1];
  const topKm = E_PEAK_KM + E_SEMI_THICKNESS_KM;
  const heights = Float64Array.from([...tail, ...sixths(joinKm, E_PEAK_KM), ...sixths(E_PEAK_KM, topKm), topKm]);
  heights[10] = (heights[9] + heights[11]) / 2;
  return heights;
}

function eLayerShape(heightKm: number): number {
  const depth = (E_PEAK_KM - heightKm) / E_SEMI_THICKNESS_KM;
  if (depth <= TAIL_JOIN) return 1 - depth * depth;
  const atJoin = 1 - TAIL_JOIN ** 2;
  return atJoin * Math.exp((-2 * TAIL_JOIN * (depth - TAIL_JOIN)) / atJoin);
}

/** The points up to the top of the E layer are the same in every profile; the shape is (fN / foE)² there. */
export const LOWER_HEIGHTS_KM = lowerHeightsKm();
const LOWER_SHAPE = LOWER_HEIGHTS_KM.map(eLayerShape);
const LOWER_POINTS = LOWER_HEIGHTS_KM.length;

/** Electron density from 70 km to the F2 peak, as plasma frequency squared, linear between its points. */
export class PlasmaProfile {
  readonly heightsKm = new Float64Array(PROFILE_POINTS);
  readonly plasmaMHz2 = new Float64Array(PROFILE_POINTS);
  /** MHz² per km, from each point to the next. */
  readonly slopes = new Float64Array(PROFILE_POINTS);

  constructor() {
    this.heightsKm.set(LOWER_HEIGHTS_KM);
  }
}

/** Ends the F1 layer where the F2 layer swallows it, and says whether what is left is a straight ledge. */
function trimF1(layers: LayerParameters): boolean {
  const { foEMHz, foF1MHz, f2CriticalMHz, hmF2Km, ymF2Km } = layers;
  const f2BottomKm = hmF2Km - ymF2Km;
  const meetingKm = hmF2Km - ymF2Km * Math.sqrt(1 - (foF1MHz / f2CriticalMHz) ** 2);
  if (meetingKm <= layers.hmF1Km + 0.001) {
    const f1BottomKm = layers.hmF1Km - layers.ymF1Km;
    layers.hmF1Km = meetingKm;
    if (f1BottomKm <= f2BottomKm + LEVEL_KM) {
      // The ledge may reach down to the E layer's nose, but not hide it.
      const thickestKm = (meetingKm - E_PEAK_KM) / Math.max(0.17, 1 - (foEMHz / foF1MHz) ** 2);
      layers.ymF1Km = Math.min(Math.max(1, meetingKm - f1BottomKm), thickestKm);
      return true;
    }
    layers.ymF1Km = meetingKm - f2BottomKm;
  }
  layers.ymF1Km = Math.min(layers.ymF1Km, layers.hmF1Km - E_PEAK_KM + 1);
  return false;
}

function spaceEvenly(heightsKm: Float64Array, first: number, last: number, fromKm: number, toKm: number): void {
  const stepKm = (toKm - fromKm) / (last - first);
  for (let i = first; i < last; i++) heightsKm[i] = fromKm + stepKm * (i - first);
  heightsKm[last] = toKm;
}

function placePoints({ heightsKm }: PlasmaProfile, { foF1MHz, hmF1Km, ymF1Km, hmF2Km, ymF2Km }: LayerParameters): void {
  const last = PROFILE_POINTS - 1;
  if (foF1MHz > 0 && hmF1Km - ymF1Km < hmF2Km - ymF2Km - LEVEL_KM) {
    const startKm = Math.max(hmF1Km - ymF1Km, heightsKm[LOWER_POINTS - 1] + 1);
    spaceEvenly(heightsKm, LOWER_POINTS, F1_PEAK_POINT, startKm, hmF1Km);
    spaceEvenly(heightsKm, F1_PEAK_POINT, last, hmF1Km, hmF2Km);
  } else spaceEvenly(heightsKm, LOWER_POINTS, last, hmF2Km - ymF2Km, hmF2Km);
}

function fillEValleyAndF2(
  { heightsKm, plasmaMHz2 }: PlasmaProfile,
  { foEMHz, f2CriticalMHz, hmF2Km, ymF2Km }: LayerParameters,
): void {
  const eMHz2 = foEMHz * foEMHz;
  const f2MHz2 = f2CriticalMHz * f2CriticalMHz;
  const valleyEndMHz2 = 0.98 * 0.98 * eMHz2;
  const valleyEndKm = hmF2Km - ymF2Km * Math.sqrt(Math.max(1 - valleyEndMHz2 / f2MHz2, 0));
  const valleySlope = (valleyEndMHz2 - VALLEY_START * VALLEY_START * eMHz2) / (valleyEndKm - VALLEY_START_KM);
  const perKm = 1 / ymF2Km;
  for (let i = 0; i < PROFILE_POINTS; i++) {
    const heightKm = heightsKm[i];
    let lower = 0;
    if (i < LOWER_POINTS) lower = eMHz2 * LOWER_SHAPE[i];
    else if (heightKm < E_PEAK_KM + E_SEMI_THICKNESS_KM) lower = eMHz2 * eLayerShape(heightKm);
    if (heightKm > VALLEY_START_KM && heightKm < valleyEndKm) {
      const valley = valleyEndMHz2 + valleySlope * (heightKm - valleyEndKm);
      if (valley > lower) lower = valley;
    }
    const depth = (hmF2Km - heightKm) * perKm;
    const f2 = f2MHz2 * (1 - depth * depth);
    plasmaMHz2[i] = Math.max(f2, lower);
  }
}

function addF1(
  { heightsKm, plasmaMHz2 }: PlasmaProfile,
  layers: LayerParameters,
  isLedge: boolean,
  topKm: number,
): void {
  const { foF1MHz, hmF1Km, ymF1Km } = layers;
  for (let i = 0; i < PROFILE_POINTS; i++) {
    if (heightsKm[i] < E_PEAK_KM || heightsKm[i] > topKm) continue;
    const depth = (hmF1Km - heightsKm[i]) / ymF1Km;
    const f1 = foF1MHz * foF1MHz * (1 - (isLedge ? depth : depth * depth));
    if (f1 > plasmaMHz2[i]) plasmaMHz2[i] = f1;
  }
}

/**
 * The greatest of the layers at each height. It reshapes the F1 layer of `layers`, and a second call may do so again:
 * VOACAP takes the MUF from the first profile of the controlling end and the rays from the second. VOACAP's LECDEN.
 */
export function buildProfile(profile: PlasmaProfile, layers: LayerParameters): void {
  const f1TopKm = layers.hmF1Km + layers.ymF1Km;
  const isLedge = layers.foF1MHz > 0 && trimF1(layers);
  placePoints(profile, layers);
  fillEValleyAndF2(profile, layers);
  if (layers.foF1MHz > 0) addF1(profile, layers, isLedge, isLedge ? layers.hmF1Km : f1TopKm);
  const { heightsKm, plasmaMHz2, slopes } = profile;
  for (let i = 0; i < PROFILE_POINTS - 1; i++) {
    slopes[i] = (plasmaMHz2[i + 1] - plasmaMHz2[i]) / (heightsKm[i + 1] - heightsKm[i]);
  }
}
