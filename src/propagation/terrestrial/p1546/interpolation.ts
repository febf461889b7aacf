import { DB_PER_LOG, fastAtan, fastLog, fastNegativeExp } from '../../../core/fast-math';
import { DEGREES_PER_RADIAN, mix } from '../../../core/math';
import { knifeEdgeLossDb } from '../p526/knife-edge';
import { columnBelow, curveIndex, DISTANCES_KM, HEIGHTS_M, LAND, rowBelow } from './curves';
import type { P1546Params } from './params';

// Equation numbers in this folder are those of P.1546-6 Annex 5.

/** Kν of eq. (12b) at the three nominal frequencies. */
export const SHADOW_FACTORS = [1.35, 3.31, 6];

/** What to read from the curves. */
export interface CurveQuery {
  curves: Float32Array;
  surface: number;
  /** h1. */
  heightM: number;
  /** Emax of the whole path. */
  maxDb: number;
}

/** Where `value` lies between two others on a logarithmic scale. */
export function logFraction(value: number, from: number, to: number): number {
  return fastLog(value / from) / fastLog(to / from);
}

/** Free space, and what ducts over the sea can add. Eqs. (1) to (3) and (42). */
export function maximumFieldDb(params: P1546Params, distanceKm: number, seaFraction: number): number {
  return (
    106.9 -
    2 * DB_PER_LOG * fastLog(distanceKm) +
    seaFraction * params.seaGainDb * (1 - fastNegativeExp(distanceKm / 8.94))
  );
}

/** D06, the length at which a smooth path just has 0.6 of the first Fresnel zone clear. Eq. (41). */
export function clearDistanceKm(frequencyMHz: number, txHeightM: number, rxHeightM: number): number {
  const heightM = Math.max(txHeightM, 0);
  const fresnelKm = 0.0000389 * frequencyMHz * heightM * rxHeightM;
  const horizonKm = 4.1 * (Math.sqrt(heightM) + Math.sqrt(rxHeightM));
  return Math.max((fresnelKm * horizonKm) / (fresnelKm + horizonKm), 0.001);
}

/** One figure at any distance and height, extrapolated beyond its edges. Eqs. (8) and (13). */
function readFigure(curves: Float32Array, figure: number, distanceKm: number, heightM: number): number {
  const row = rowBelow(distanceKm);
  const column = columnBelow(heightM);
  const near = figure + row * HEIGHTS_M.length + column;
  const far = near + HEIGHTS_M.length;
  const along = logFraction(distanceKm, DISTANCES_KM[row], DISTANCES_KM[row + 1]);
  const up = logFraction(heightM, HEIGHTS_M[column], HEIGHTS_M[column + 1]);
  return mix(mix(curves[near], curves[far], along), mix(curves[near + 1], curves[far + 1], along), up);
}

/** Ch1, the diffraction correction for an antenna below the surrounding terrain. Eq. (12). */
function shadowGainDb(frequency: number, heightM: number): number {
  return 6.03 - knifeEdgeLossDb(SHADOW_FACTORS[frequency] * fastAtan(-heightM / 9000) * DEGREES_PER_RADIAN);
}

/** Over land with h1 under 10 m, negative too. Eqs. (9) and (12). */
function lowLandFieldDb(query: CurveQuery, figure: number, frequency: number, distanceKm: number): number {
  const { curves, heightM } = query;
  const at10Db = readFigure(curves, figure, distanceKm, 10);
  const at0Db = at10Db + 0.5 * (at10Db - readFigure(curves, figure, distanceKm, 20) + shadowGainDb(frequency, -10));
  return heightM >= 0 ? mix(at0Db, at10Db, 0.1 * heightM) : at0Db + shadowGainDb(frequency, heightM);
}

/** One nominal frequency and time, for any h1. §4. */
function nominalFieldDb(
  params: P1546Params,
  query: CurveQuery,
  frequency: number,
  time: number,
  distanceKm: number,
): number {
  const { curves, heightM, maxDb } = query;
  const figure = curveIndex(query.surface, frequency, time, 0);
  if (heightM >= 10) return Math.min(readFigure(curves, figure, distanceKm, heightM), maxDb);
  if (query.surface === LAND) return lowLandFieldDb(query, figure, frequency, distanceKm);
  // Eqs. (10) and (11).
  const clearKm = clearDistanceKm(params.frequencyMHz, heightM, 10);
  const clear20Km = clearDistanceKm(params.frequencyMHz, 20, 10);
  if (distanceKm <= clearKm) return maxDb;
  const extrapolatedDb = readFigure(curves, figure, Math.max(distanceKm, clear20Km), heightM);
  if (distanceKm < clear20Km) {
    return mix(maximumFieldDb(params, clearKm, 1), extrapolatedDb, logFraction(distanceKm, clearKm, clear20Km));
  }
  return mix(extrapolatedDb, lowLandFieldDb(query, figure, frequency, distanceKm), 1 - clear20Km / distanceKm);
}

/** One nominal time. §6. */
function fieldAtTimeDb(params: P1546Params, query: CurveQuery, time: number, distanceKm: number): number {
  const { frequencyMHz, frequency } = params;
  // Below 100 MHz a short sea path is drawn from free space to the curves at D06 of 600 MHz. Eq. (15).
  const joinKm = query.surface !== LAND && frequencyMHz < 100 ? clearDistanceKm(600, query.heightM, 10) : 0;
  const readKm = Math.max(distanceKm, joinKm);
  const fieldDb = mix(
    nominalFieldDb(params, query, frequency, time, readKm),
    nominalFieldDb(params, query, frequency + 1, time, readKm),
    params.frequencyWeight,
  );
  if (distanceKm >= joinKm) return frequencyMHz > 2000 ? Math.min(fieldDb, query.maxDb) : fieldDb;
  const clearKm = clearDistanceKm(frequencyMHz, query.heightM, 10);
  if (distanceKm <= clearKm) return query.maxDb;
  return mix(maximumFieldDb(params, clearKm, 1), fieldDb, logFraction(distanceKm, clearKm, joinKm));
}

/** The field that the curves give over one kind of surface, at 1 km or more. §7. */
export function curveFieldDb(params: P1546Params, query: CurveQuery, distanceKm: number): number {
  const oftenDb = fieldAtTimeDb(params, query, params.time, distanceKm);
  if (params.timeWeight === 0) return oftenDb;
  return mix(oftenDb, fieldAtTimeDb(params, query, params.time + 1, distanceKm), params.timeWeight);
}
