import { DB_PER_LOG, fastAtan, fastLog } from '../../../core/fast-math';
import { clamp, DEGREES_PER_RADIAN, mix } from '../../../core/math';
import { knifeEdgeLossDb } from '../p526/knife-edge';
import { LAND } from './curves';
import { type CurveQuery, clearDistanceKm, curveFieldDb, logFraction, maximumFieldDb } from './interpolation';
import type { P1546Params } from './params';

/** What surrounds the receiver. */
export const SURROUNDINGS = ['sea', 'rural', 'suburban', 'urban', 'denseUrban'] as const;
export const BY_SEA = 0;
const RURAL = 1;
/** The representative clutter height R2 of each, and the spread over locations when the terrain is unknown. */
export const SURROUNDING_HEIGHTS_M = [10, 10, 10, 15, 20];
export const SURROUNDING_SIGMAS_DB = [0, 12, 10, 8, 8];

export const MAX_TX_HEIGHT_M = 3000;
const FREE_SPACE_KM = 0.04;

/** A path reduced to P.1546's parameters. */
export class P1546Path {
  distanceKm = 0.5;
  seaFraction = 0.5;
  /** h1, over the mean terrain ahead. */
  effectiveHeightM = 0.5;
  /** ha and h2, over the ground. */
  txHeightM = 0.5;
  rxHeightM = 0.5;
  /** How much higher than the transmitting antenna the receiving one is. */
  riseM = 0.5;
  /** R1, or 0 without clutter; and R2. */
  txClutterM = 0.5;
  rxClutterM = 0.5;
  /** An index into `SURROUNDINGS`. */
  surroundings = RURAL;
  /** Without terrain there are no clearance angles, and the corrections that need them do not apply. */
  hasTerrain = true;
  txClearanceDeg = 0.5;
  rxClearanceDeg = 0.5;

  /** dB(µV/m) for 1 kW e.r.p. */
  fieldDb = 0.5;
  /** Whether tropospheric scatter gave the field. */
  isScatter = false;
}

const query: CurveQuery = { curves: new Float32Array(), surface: LAND, heightM: 0.5, maxDb: 0.5 };

function slantKm(path: P1546Path, distanceKm: number): number {
  return Math.sqrt(distanceKm * distanceKm + 1e-6 * path.riseM * path.riseM);
}

/** Land and sea curves, blended by how much of the path is sea. §8. */
function mixedFieldDb(params: P1546Params, path: P1546Path, distanceKm: number): number {
  const { seaFraction } = path;
  query.surface = LAND;
  query.heightM = Math.min(path.effectiveHeightM, MAX_TX_HEIGHT_M);
  const landDb = seaFraction < 1 ? curveFieldDb(params, query, distanceKm) : 0;
  if (seaFraction === 0) return landDb;
  query.surface = params.seaSurface;
  query.heightM = Math.max(query.heightM, 3);
  const seaDb = curveFieldDb(params, query, distanceKm);
  if (seaFraction >= 1) return seaDb;
  return mix(landDb, seaDb, (1 - (1 - seaFraction) ** (2 / 3)) ** Math.max(1, 1 + (seaDb - landDb) / 40));
}

/** ν of a clutter edge 27 m away and `depthM` above the antenna; negative when it is lower. Eqs. (28c) and (30b). */
function streetEdgeNu(params: P1546Params, depthM: number): number {
  const angleDeg = fastAtan(depthM / 27) * DEGREES_PER_RADIAN;
  return Math.sign(depthM) * 0.0108 * Math.sqrt(params.frequencyMHz * depthM * angleDeg);
}

/** The curves are for a receiver at the height of the clutter, and no lower than 10 m. §9. */
function receiverGainDb(params: P1546Params, path: P1546Path): number {
  const { distanceKm, rxHeightM } = path;
  const txM = Math.min(path.effectiveHeightM, MAX_TX_HEIGHT_M);
  const dbPerLog = params.dbPerHeightDecade * Math.LOG10E;
  const openDb = dbPerLog * fastLog(rxHeightM / 10);
  if (path.surroundings === RURAL) return openDb;
  if (path.surroundings === BY_SEA) {
    if (rxHeightM >= 10) return openDb;
    const clearKm = clearDistanceKm(params.frequencyMHz, txM, rxHeightM);
    const clear10Km = clearDistanceKm(params.frequencyMHz, txM, 10);
    if (distanceKm >= clear10Km) return openDb;
    return distanceKm <= clearKm ? 0 : openDb * logFraction(distanceKm, clearKm, clear10Km);
  }
  const clutterM = Math.max((1000 * distanceKm * path.rxClutterM - 15 * txM) / (1000 * distanceKm - 15), 1);
  const gainDb =
    rxHeightM < clutterM
      ? 6.03 - knifeEdgeLossDb(streetEdgeNu(params, clutterM - rxHeightM))
      : dbPerLog * fastLog(rxHeightM / clutterM);
  return gainDb + dbPerLog * fastLog(Math.min(clutterM / 10, 1));
}

/** The median field with every correction, at the path's length or at 1 km if that is more. Annex 6 steps 1 to 16. */
function correctedFieldDb(params: P1546Params, path: P1546Path): number {
  const distanceKm = Math.max(path.distanceKm, 1);
  let fieldDb = mixedFieldDb(params, path, distanceKm);
  if (path.hasTerrain) {
    // §11 and §13.
    const nu = 0.065 * clamp(path.rxClearanceDeg, 0.55, 40) * Math.sqrt(params.frequencyMHz);
    fieldDb += params.clearanceOffsetDb - knifeEdgeLossDb(nu);
    const earthDeg = (distanceKm / ((4 / 3) * 6370)) * DEGREES_PER_RADIAN;
    const angleDeg = Math.max(earthDeg + path.txClearanceDeg + path.rxClearanceDeg, 0);
    const scatterDb = params.scatterDb - 2 * DB_PER_LOG * fastLog(distanceKm) - 10 * angleDeg;
    path.isScatter = scatterDb > fieldDb;
    fieldDb = Math.max(fieldDb, scatterDb);
  }
  fieldDb += receiverGainDb(params, path);
  // §10 and §14.
  if (path.txClutterM > 0) fieldDb -= knifeEdgeLossDb(streetEdgeNu(params, path.txClutterM - path.txHeightM));
  return fieldDb - 2 * DB_PER_LOG * fastLog(slantKm(path, distanceKm) / distanceKm);
}

/** Completes a path whose geometry is set. */
export function solveP1546Path(params: P1546Params, curves: Float32Array, path: P1546Path): void {
  const { distanceKm, surroundings } = path;
  const pathSlantKm = slantKm(path, distanceKm);
  query.curves = curves;
  query.maxDb =
    maximumFieldDb(params, distanceKm, path.seaFraction) - 2 * DB_PER_LOG * fastLog(pathSlantKm / distanceKm);
  path.isScatter = false;
  let fieldDb = distanceKm > FREE_SPACE_KM ? correctedFieldDb(params, path) : maximumFieldDb(params, pathSlantKm, 0);
  if (distanceKm > FREE_SPACE_KM && distanceKm < 1) {
    // §15. The logarithms are of ratios that a tall mast brings close to 1.
    const nearKm = slantKm(path, FREE_SPACE_KM);
    const fraction = Math.log(pathSlantKm / nearKm) / Math.log(slantKm(path, 1) / nearKm);
    fieldDb = mix(maximumFieldDb(params, nearKm, 0), fieldDb, fraction);
  }
  // §12.
  const sigmaDb =
    path.hasTerrain && surroundings !== BY_SEA ? params.locationSigmaDb : SURROUNDING_SIGMAS_DB[surroundings];
  path.fieldDb = Math.min(fieldDb + params.locationDeviate * sigmaDb, query.maxDb);
}
