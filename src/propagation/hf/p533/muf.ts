import { DEGREES_PER_RADIAN, wrap } from '../../../core/math';
import { COS_SUNSET_ZENITH, cosSunsetAngle, noonUtc } from '../sun';
import {
  BLEND_FROM_KM,
  E_MODES,
  F2_MODES,
  FIRST_HOP,
  LAST_HOP,
  MID_PATH,
  NEAR_RX,
  NEAR_TX,
  type P533Circuit,
  type P533ControlPoint,
} from './circuit';
import { E_LAYER_KM, Hop, MAX_HOP_KM, maxHopKm } from './hop';
import { seasonIndex } from './muf-deciles';
import type { P533Path } from './path';

/** Paths this long have control points 1000 km from each end. P.533-14 table 1. */
export const END_POINTS_FROM_KM = 2000;
const MAX_E_PATH_KM = 4000;
const MAX_E_HOP_KM = maxHopKm(E_LAYER_KM);
const E_LOWER_DECILE = 0.95;
const E_UPPER_DECILE = 1.05;

/** P.533-14 eq. (2). */
export function f2HeightKm(point: P533ControlPoint): number {
  return Math.min(1490 / point.m3000 - 176, 500);
}

/** Cd of P.533-14 eq. (4). */
function distanceFactor(hopKm: number, dmaxKm: number): number {
  const z = 1 - (2 * hopKm) / dmaxKm;
  return 0.74 + z * (-0.591 + z * (-0.424 + z * (-0.09 + z * (0.088 + z * (0.181 + z * 0.096)))));
}

/** The F2 MUF against hop length at one control point. P.533-14 eqs. (3) to (6). */
class MufCurve {
  dmaxKm = Number.NaN;
  private b = Number.NaN;
  private foF2MHz = Number.NaN;
  private gyroMHz = Number.NaN;

  fit({ foF2MHz, foEMHz, m3000, gyroMHz }: P533ControlPoint): void {
    const x = Math.max(foF2MHz / foEMHz, 2);
    const s = 1 / (x * x);
    this.b = m3000 - 0.124 + (m3000 * m3000 - 4) * (0.0215 + 0.005 * Math.sin(7.854 / x - 1.9635));
    this.dmaxKm = 4780 + (12_610 + s * (2140 + s * (-49_720 + s * 688_900))) * (1 / this.b - 0.303);
    this.foF2MHz = foF2MHz;
    this.gyroMHz = gyroMHz;
  }

  mufMHz(hopKm: number, dmaxKm: number): number {
    const fraction = distanceFactor(Math.min(hopKm, dmaxKm), dmaxKm) / distanceFactor(3000, dmaxKm);
    return (1 + fraction * (this.b - 1)) * this.foF2MHz + (this.gyroMHz / 2) * (1 - hopKm / dmaxKm);
  }
}

const [middle, first, last] = [new MufCurve(), new MufCurve(), new MufCurve()];
const hop = new Hop();

/** P.533-14 §3.5. Returns the highest of the modes' MUFs. */
function findF2Mufs(circuit: P533Circuit, path: P533Path): number {
  const { distanceKm, points, modes } = circuit;
  middle.fit(points[MID_PATH]);
  const dmaxKm = Math.min(middle.dmaxKm, MAX_HOP_KM);
  const minHops = Math.floor(distanceKm / maxHopKm(f2HeightKm(points[MID_PATH]))) + 1;
  const longestKm = distanceKm / minHops;
  circuit.dmaxKm = dmaxKm;
  circuit.minF2Hops = minHops;
  let firstScale = 0;
  let lastScale = 0;
  if (distanceKm > dmaxKm) {
    path.placeControlPoint(points[FIRST_HOP], longestKm / 2);
    path.sampleLayers(points[FIRST_HOP]);
    path.placeControlPoint(points[LAST_HOP], distanceKm - longestKm / 2);
    path.sampleLayers(points[LAST_HOP]);
    first.fit(points[FIRST_HOP]);
    last.fit(points[LAST_HOP]);
    // Higher-order modes are scaled from the lowest by each end's own curve, eq. (7).
    const lowestMHz = Math.min(first.mufMHz(longestKm, dmaxKm), last.mufMHz(longestKm, dmaxKm));
    firstScale = lowestMHz / first.mufMHz(longestKm, first.dmaxKm);
    lastScale = lowestMHz / last.mufMHz(longestKm, last.dmaxKm);
  }
  let highestMHz = 0;
  for (let hops = minHops; hops <= F2_MODES; hops++) {
    const hopKm = distanceKm / hops;
    const mufMHz =
      distanceKm > dmaxKm
        ? Math.min(firstScale * first.mufMHz(hopKm, first.dmaxKm), lastScale * last.mufMHz(hopKm, last.dmaxKm))
        : middle.mufMHz(hopKm, dmaxKm);
    modes[E_MODES + hops - 1].mufMHz = mufMHz;
    highestMHz = Math.max(highestMHz, mufMHz);
  }
  return highestMHz;
}

/** P.533-14 §3.3. Returns the MUF of the lowest-order mode, or 0. */
function findEMufs(circuit: P533Circuit, path: P533Path): number {
  const { distanceKm, points, modes } = circuit;
  if (distanceKm >= MAX_E_PATH_KM) return 0;
  const foEMHz =
    distanceKm < END_POINTS_FROM_KM
      ? points[MID_PATH].foEMHz
      : Math.min(points[NEAR_TX].foEMHz, points[NEAR_RX].foEMHz);
  circuit.minEHops = Math.floor(distanceKm / MAX_E_HOP_KM) + 1;
  for (let hops = circuit.minEHops; hops <= E_MODES; hops++) {
    hop.setGeometry(path.angle / hops, E_LAYER_KM);
    modes[hops - 1].mufMHz = foEMHz / hop.cosIncidence(E_LAYER_KM);
  }
  return modes[circuit.minEHops - 1].mufMHz;
}

/** As in the ITU's program, it is never day where the sun does not set, nor with its quirks across 00 UTC. */
function isDay(path: P533Path, point: P533ControlPoint): boolean {
  const { sun, sunHour, referenceQuirks } = path.ionosphere;
  const cosSunset = cosSunsetAngle(sun, point.z, point.cosLat);
  if (Math.abs(cosSunset) > 1) return false;
  if (!referenceQuirks) return path.cosZenith(point) > COS_SUNSET_ZENITH;
  const halfDayHours = (Math.acos(cosSunset) * DEGREES_PER_RADIAN) / 15;
  const noon = noonUtc(sun, point.lon);
  return wrap(noon - halfDayHours, 24) < sunHour && sunHour < wrap(noon + halfDayHours, 24);
}

/** The MUFs of a path of up to 9000 km and of its modes, once its control points are sampled. P.533-14 §3. */
export function findP533Mufs(circuit: P533Circuit, path: P533Path): void {
  const mid = circuit.points[MID_PATH];
  const f2MHz = findF2Mufs(circuit, path);
  const eMHz = findEMufs(circuit, path);
  path.findDeciles(circuit, mid);
  const { lowerDecile, upperDecile, distanceKm, minF2Hops } = circuit;
  // ITU-R P.1240 table 1, for up to 30 dBW of e.i.r.p.
  const ratio = 1.2 - 0.05 * seasonIndex(path.ionosphere.month, mid.lat) + (isDay(path, mid) ? 0 : 0.1);
  circuit.operationalRatio = ratio;
  circuit.muf50MHz = Math.max(eMHz, circuit.modes[E_MODES + minF2Hops - 1].mufMHz);
  circuit.muf90MHz = Math.max(eMHz * E_LOWER_DECILE, f2MHz * lowerDecile);
  circuit.muf10MHz = Math.max(eMHz * E_UPPER_DECILE, f2MHz * upperDecile);
  circuit.operationalMufMHz = Math.max(eMHz, f2MHz * ratio);
  circuit.operationalMuf90MHz = Math.max(eMHz * E_LOWER_DECILE, f2MHz * ratio * lowerDecile);
  circuit.operationalMuf10MHz = Math.max(eMHz * E_UPPER_DECILE, f2MHz * ratio * upperDecile);
  circuit.basicMufMHz = circuit.muf50MHz;
  if (distanceKm > BLEND_FROM_KM) {
    // P.533-14 §5.4: each end with its own dmax.
    circuit.basicMufMHz = Math.min(
      first.mufMHz(distanceKm / minF2Hops, Math.min(first.dmaxKm, MAX_HOP_KM)),
      last.mufMHz(distanceKm / minF2Hops, Math.min(last.dmaxKm, MAX_HOP_KM)),
    );
  }
}

/** Ratios of a mode's lower and upper decile MUF to its median. P.533-14 §3.6. */
export function modeDeciles({ lowerDecile, upperDecile }: P533Circuit, index: number): [lower: number, upper: number] {
  return index < E_MODES ? [E_LOWER_DECILE, E_UPPER_DECILE] : [lowerDecile, upperDecile];
}

/** Fraction of days, 0 to 1, on which a mode supports a frequency. P.533-14 §3.6. */
export function modeSupport(circuit: P533Circuit, index: number, frequencyMHz: number): number {
  const [lower, upper] = modeDeciles(circuit, index);
  const excess = frequencyMHz / circuit.modes[index].mufMHz - 1;
  return excess < 0
    ? Math.min(1.3 - 0.8 / (1 - excess / (1 - lower)), 1)
    : Math.max(0.8 / (1 + excess / (upper - 1)) - 0.3, 0);
}
