import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE } from '../../core/math';
import { normalDeviate } from '../../core/normal';
import type { CurveModel } from './model';
import { knifeEdgeLossDb } from './p526/knife-edge';

/** The statistical model holds from here on. Nearer, its formula falls away into a gain, which is not passed on. */
const MIN_DISTANCE_KM = 0.25;

type StatisticalClutterSetup = Record<'frequencyMHz' | 'deviate', number>;
type SlantClutterSetup = Record<'frequencyMHz' | 'elevationDeg' | 'rarity' | 'deviate', number>;

/** ν of the clutter edge that stands `depthM` above an antenna, across a street. P.2108-1 eqs. (2c) to (2g). */
function clutterEdgeNu(frequencyMHz: number, depthM: number, streetWidthM: number): number {
  const angleDeg = Math.atan(depthM / streetWidthM) * DEGREES_PER_RADIAN;
  return 0.342 * Math.sqrt(frequencyMHz * 1e-3 * depthM * angleDeg);
}

/**
 * What an antenna loses by standing below the clutter, for 30 MHz to 3 GHz. It corrects a loss computed to the top
 * of the clutter. `isOpen` is for water and open country. P.2108-1 §3.1.
 */
export function heightGainLossDb(
  frequencyMHz: number,
  heightM: number,
  clutterHeightM: number,
  streetWidthM: number,
  isOpen: boolean,
): number {
  if (heightM >= clutterHeightM) return 0;
  if (isOpen) return (21.8 + 6.2 * Math.log10(frequencyMHz * 1e-3)) * Math.log10(clutterHeightM / heightM);
  return knifeEdgeLossDb(clutterEdgeNu(frequencyMHz, clutterHeightM - heightM, streetWidthM)) - 6.03;
}

/** P.2108-1 eqs. (3) to (5). */
function uncappedClutterLossDb(frequencyMHz: number, distanceKm: number, deviate: number): number {
  const logFrequency = Math.log10(frequencyMHz * 1e-3);
  const longDb = 33 - 2 * Math.log10(10 ** (4 - 5 * logFrequency) + 1);
  const shortDb = 32.98 + 23.9 * Math.log10(distanceKm) + 3 * logFrequency;
  const shortWeight = 10 ** (0.2 * (longDb - shortDb));
  const sigmaDb = Math.sqrt((16 + 36 * shortWeight) / (1 + shortWeight));
  return longDb - 5 * Math.log10(1 + shortWeight) - sigmaDb * deviate;
}

/**
 * Clutter loss at one end of an urban or suburban path of 250 m or more, for 0.5 to 67 GHz. `deviate` is the
 * `normalDeviate` of the share of locations at which the loss is not exceeded. P.2108-1 §3.2.
 */
function statisticalClutterLossDb({ frequencyMHz, deviate }: StatisticalClutterSetup, distanceM: number): number {
  const capDb = uncappedClutterLossDb(frequencyMHz, 2, deviate);
  const lossDb = Math.min(uncappedClutterLossDb(frequencyMHz, distanceM / 1000, deviate), capDb);
  return distanceM < 1000 * MIN_DISTANCE_KM ? Math.max(lossDb, 0) : lossDb;
}

/**
 * Clutter loss towards an aircraft or satellite, for 10 to 100 GHz. With p the share of locations, `rarity` is
 * −ln(1 − p) and `deviate` is `normalDeviate(p)`. P.2108-1 §3.3.
 */
function slantClutterLossDb({ frequencyMHz, elevationDeg, rarity, deviate }: SlantClutterSetup): number {
  const lowness = 1 - elevationDeg / 90;
  const cotangent = Math.tan((90 - elevationDeg) * RADIANS_PER_DEGREE - 0.05 * lowness);
  const base = Math.max(93 * (frequencyMHz * 1e-3) ** 0.175 * rarity * cotangent, 1e-30);
  return base ** (0.5 * lowness) - 1 - 0.6 * deviate;
}

const FILE = 'terrestrial/p2108.wgsl';

export const heightGainClutter: CurveModel<
  Record<'frequencyMHz' | 'heightM' | 'clutterHeightM' | 'streetWidthM' | 'isOpen', number>
> = {
  kind: 'curve',
  shader: { file: FILE, name: 'heightGainClutter', substitutions: { MIN_DISTANCE_KM } },
  setUp: ({ frequencyMHz, rxHeightM }, { clutter, clutterHeightM, streetWidthM }) => ({
    frequencyMHz,
    heightM: rxHeightM,
    clutterHeightM: +clutterHeightM,
    streetWidthM: +streetWidthM,
    isOpen: +(clutter === 'water' || clutter === 'open'),
  }),
  lossDb: ({ frequencyMHz, heightM, clutterHeightM, streetWidthM, isOpen }) =>
    heightGainLossDb(frequencyMHz, heightM, clutterHeightM, streetWidthM, isOpen === 1),
};

export const statisticalClutter: CurveModel<StatisticalClutterSetup> = {
  kind: 'curve',
  shader: { file: FILE, name: 'statisticalClutter', substitutions: { MIN_DISTANCE_KM } },
  setUp: ({ frequencyMHz }, { locationPct }) => ({ frequencyMHz, deviate: normalDeviate(+locationPct / 100) }),
  lossDb: statisticalClutterLossDb,
};

export const slantClutter: CurveModel<SlantClutterSetup> = {
  kind: 'curve',
  shader: { file: FILE, name: 'slantClutter', substitutions: { MIN_DISTANCE_KM } },
  setUp: ({ frequencyMHz }, { elevationDeg, locationPct }) => ({
    frequencyMHz,
    elevationDeg: +elevationDeg,
    rarity: -Math.log1p(-locationPct / 100),
    deviate: normalDeviate(+locationPct / 100),
  }),
  lossDb: slantClutterLossDb,
};
