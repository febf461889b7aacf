import { dbFromPower, RADIANS_PER_DEGREE } from '../../../core/math';
import { ABSORBING_KM, COLLISIONS, frequencyTerm } from './absorption';
import type { Circuit } from './circuit';
import { groundLossDb } from './ground-loss';
import { cosIncidence, EARTH_RADIUS_KM, halfHopArc, LIGHT_KM_PER_MS } from './hop';
import { E_PEAK_KM } from './layers';
import { MAX_DECILE_DB } from './mode';
import { supportProbability } from './muf';
import { BEST_ELEVATION_DEG, findPathEnd } from './path-end';
import type { LayerMuf, ObliqueRay, VoacapMode } from './results';
import type { VoacapBand } from './system';

const E_SECANT = 1 / cosIncidence(Math.cos(BEST_ELEVATION_DEG * RADIANS_PER_DEGREE), E_PEAK_KM);
const NIGHT_ABSORPTION_INDEX = 0.1;
const MAX_FOCUSING_DB = 15;

/**
 * The length of the path's middle that the ray crosses above the E layer, which lets it through at both ends but not in
 * between (an M mode). VOACAP's GETTOP.
 */
function ductedKm({ profiles }: Circuit, middleKm: number, frequencyMHz: number): number {
  const txMHz = E_SECANT * profiles[0].foEMHz;
  const centreMHz = E_SECANT * profiles[1].foEMHz;
  const rxMHz = E_SECANT * profiles[2].foEMHz;
  const endsMHz = Math.max(txMHz, rxMHz);
  if (endsMHz >= centreMHz || frequencyMHz >= centreMHz + 0.001 || frequencyMHz <= endsMHz - 0.001) return 0;
  const km = 0.5 * middleKm * (centreMHz - frequencyMHz) * (1 / (centreMHz - txMHz) + 1 / (centreMHz - rxMHz));
  return km > 1000 && middleKm - km > 1000 ? km : 0;
}

function bounceLossDb({ pathLoss, system }: Circuit, ray: ObliqueRay, frequencyMHz: number): number {
  return ray.elevationDeg < system.minElevationDeg
    ? 0
    : groundLossDb(pathLoss.landFraction, ray.cosElevation, frequencyMHz);
}

/** How much more a hop loses over the MUF when the layer's limit is `layerMHz` than on the median day. */
function extraLossDb(muf: LayerMuf, frequencyMHz: number, layerMHz: number): number {
  const median = supportProbability(muf, frequencyMHz, muf.mufMHz, muf.mufMHz);
  return (
    (dbFromPower(median / supportProbability(muf, frequencyMHz, layerMHz, layerMHz)) * muf.mufMHz) / muf.verticalMHz
  );
}

/** VOACAP's LNGPAT. */
function setDeciles(mode: VoacapMode, { mufs, pathLoss }: Circuit, frequencyMHz: number, hops: number): void {
  const tx = mufs[mode.layer];
  const rx = mufs[mode.rxLayer];
  const badDayDb = (extraLossDb(tx, frequencyMHz, tx.fotMHz) + extraLossDb(rx, frequencyMHz, rx.fotMHz)) / 2;
  const goodDayDb = (extraLossDb(tx, frequencyMHz, tx.hpfMHz) + extraLossDb(rx, frequencyMHz, rx.hpfMHz)) / 2;
  mode.lowerDecileDb = Math.min(pathLoss.lowerDecileDb + hops * badDayDb, MAX_DECILE_DB);
  mode.upperDecileDb = Math.min(pathLoss.upperDecileDb - hops * goodDayDb, MAX_DECILE_DB);
}

/**
 * The long model's one mode: a ray at each end, and a loss for each kilometre between them. VOACAP's LNGPAT, CONVH,
 * TABS and BABS.
 */
export function findLongMode(mode: VoacapMode, circuit: Circuit, band: VoacapBand): void {
  const { path, pathLoss, txEnd, rxEnd } = circuit;
  const { frequencyMHz } = band;
  findPathEnd(txEnd, circuit, band, 0);
  findPathEnd(rxEnd, circuit, band, 1);
  const up = txEnd.ray;
  const down = rxEnd.ray;
  mode.layer = up.layer;
  mode.rxLayer = down.layer;
  mode.elevationDeg = up.elevationDeg;
  mode.rxElevationDeg = down.elevationDeg;
  mode.virtualHeightKm = (up.virtualHeightKm + down.virtualHeightKm) / 2;
  mode.trueHeightKm = (up.trueHeightKm + down.trueHeightKm) / 2;
  mode.txGainDbi = txEnd.gainDbi;
  mode.rxGainDbi = rxEnd.gainDbi;

  const elevation = ((up.elevationDeg + down.elevationDeg) / 2) * RADIANS_PER_DEGREE;
  const cosElevation = Math.cos(elevation);
  const halfArc = halfHopArc(elevation, cosElevation, mode.virtualHeightKm);
  const mirrorKm = EARTH_RADIUS_KM + mode.virtualHeightKm;
  const slantKm = mirrorKm * ((2 * Math.sin(halfArc)) / cosElevation + Math.max(path.arc - 2 * halfArc, 0.001));
  const focusing = (slantKm * cosElevation) / (EARTH_RADIUS_KM * Math.max(Math.abs(Math.sin(path.arc)), 0.000001));
  const focusingDb = Math.min(dbFromPower(focusing), MAX_FOCUSING_DB);
  mode.delayMs = slantKm / LIGHT_KM_PER_MS;
  // VOACAP's constant is for statute miles.
  mode.freeSpaceLossDb = 36.58 + 20 * Math.log10(0.6214 * slantKm * frequencyMHz) - focusingDb;

  const endsKm = (up.groundKm + down.groundKm) / 2;
  const middleKm = Math.max(path.distanceKm - endsKm, 0);
  const overEKm = ductedKm(circuit, middleKm, frequencyMHz);
  const hoppedKm = middleKm - overEKm;
  const verticalDb = 677.2 / (COLLISIONS + frequencyTerm(frequencyMHz, circuit.points[2].gyrofrequencyMHz));
  const perHopDb = verticalDb / cosIncidence(cosElevation, ABSORBING_KM);
  const indexKm = NIGHT_ABSORPTION_INDEX * overEKm + pathLoss.absorptionIndex * hoppedKm;
  const middleDb = (perHopDb * indexKm) / (2 * EARTH_RADIUS_KM * halfArc);
  mode.absorptionPerHopDb = perHopDb * pathLoss.absorptionIndex;
  mode.groundLossPerBounceDb =
    (bounceLossDb(circuit, up, frequencyMHz) + bounceLossDb(circuit, down, frequencyMHz)) / 2;
  const groundDb = Math.max(hoppedKm / endsKm - 1, 0) * mode.groundLossPerBounceDb;
  const endsDb = (txEnd.hopLossDb + rxEnd.hopLossDb) / 2 - mode.txGainDbi - mode.rxGainDbi;
  mode.lossDb = mode.freeSpaceLossDb + endsDb + middleDb + groundDb + pathLoss.excessDb;

  const muf = circuit.mufs[circuit.mufLayer];
  mode.mufDay = supportProbability(muf, frequencyMHz, muf.mufMHz, muf.mufMHz);
  mode.hops = Math.max(Math.round(path.distanceKm / endsKm), 1);
  setDeciles(mode, circuit, frequencyMHz, Math.max((0.5 * path.distanceKm) / endsKm, 1));
}
