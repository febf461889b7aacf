import { dbFromPower } from '../../../core/math';
import { antennaGainDbi, type GainTable } from '../antennas/gain-table';
import { type Circuit, pointOfProfile } from './circuit';
import { cosIncidence } from './hop';
import { takeMufRay } from './hop-rays';
import { supportProbability } from './muf';
import { absorptionIndex } from './path-loss';
import { traceReflectrix } from './reflectrix';
import type { ObliqueRay, PathEnd, Reflectrix } from './results';
import type { VoacapBand } from './system';

/** The long model follows rays over this much of each end. */
const END_KM = 4000;
export const BEST_ELEVATION_DEG = 3;
/** A ray is followed if this many of its hops fit in an end. */
const MIN_HOPS = 0.9;
/** The gain and the loss on a hop that rule out a ray below the minimum elevation. */
const REJECTED_GAIN_DBI = -10;
const REJECTED_LOSS_DB = 2000;

/** Sets the antenna's gain for a ray, and its loss on one hop. VOACAP's SETTXR and GMLOSS. */
function evaluateRay(end: PathEnd, circuit: Circuit, gains: GainTable, ray: ObliqueRay): void {
  end.gainDbi = REJECTED_GAIN_DBI;
  end.hopLossDb = REJECTED_LOSS_DB;
  if (ray.elevationDeg < circuit.system.minElevationDeg) return;
  const { absorption, pathLoss } = circuit;
  end.gainDbi = antennaGainDbi(gains, end.bearingDeg, ray.elevationDeg);
  end.hopLossDb =
    absorption.absorptionDb(ray) +
    absorption.deviativeLossDb(ray, cosIncidence(ray.cosElevation, ray.virtualHeightKm), pathLoss) +
    end.overMufDb / cosIncidence(ray.cosElevation, ray.trueHeightKm);
}

function isUsable({ minElevationDeg }: Reflectrix, ray: ObliqueRay): boolean {
  return ray.elevationDeg >= minElevationDeg && END_KM / ray.groundKm >= MIN_HOPS;
}

/** Distance from the nearest whole number of hops. */
function hopCountError(hops: number): number {
  const fraction = hops - Math.floor(hops);
  return Math.min(fraction, 1 - fraction);
}

/**
 * Takes the ray whose gain less loss is 3 dB better, else whose hops fit better by a tenth, else the one nearest to the
 * best elevation. VOACAP's SELTXR.
 */
function chooseRay(end: PathEnd, circuit: Circuit, gains: GainTable, first: number, firstHops: number): void {
  const { reflectrix } = end;
  end.ray = reflectrix.rays[first];
  evaluateRay(end, circuit, gains, end.ray);
  let bestDb = end.gainDbi - firstHops * end.hopLossDb;
  let bestHopError = hopCountError(firstHops);
  for (let i = first; i < reflectrix.count; i++) {
    const ray = reflectrix.rays[i];
    const hops = END_KM / ray.groundKm;
    if (circuit.system.corrected ? !isUsable(reflectrix, ray) : hops < MIN_HOPS) continue;
    evaluateRay(end, circuit, gains, ray);
    const scoreDb = end.gainDbi - hops * end.hopLossDb;
    let isBetter =
      Math.abs(ray.elevationDeg - BEST_ELEVATION_DEG) < Math.abs(end.ray.elevationDeg - BEST_ELEVATION_DEG);
    if (Math.abs(hopCountError(hops) - bestHopError) > 0.1) isBetter = hopCountError(hops) < bestHopError;
    if (Math.abs(scoreDb - bestDb) > 3) isBetter = scoreDb > bestDb;
    if (!isBetter) continue;
    end.ray = ray;
    bestDb = scoreDb;
    bestHopError = hopCountError(hops);
  }
}

/**
 * Chooses the ray at the transmitter (`side` 0) or the receiver (1). Where no ray is usable, the MUF ray stands in.
 * VOACAP's SETTXR and SELTXR.
 */
export function findPathEnd(end: PathEnd, circuit: Circuit, band: VoacapBand, side: number): void {
  const { reflectrix } = end;
  const { rays } = reflectrix;
  const { system, path } = circuit;
  const ionogram = circuit.ionograms[side];
  const gains = side === 0 ? band.txAntenna : band.rxAntenna;
  const muf = circuit.mufs[circuit.mufLayer];
  end.bearingDeg = side === 0 ? path.txBearingDeg : path.rxBearingDeg;
  end.overMufDb = -dbFromPower(supportProbability(muf, band.frequencyMHz, muf.mufMHz, muf.mufMHz));
  reflectrix.frequencyMHz = band.frequencyMHz;
  reflectrix.minElevationDeg = system.minElevationDeg;
  traceReflectrix(reflectrix, ionogram, circuit.scanLength);
  const { foEMHz } = ionogram.layers;
  const { gyrofrequencyMHz } = pointOfProfile(circuit, 2 * side);
  const index = absorptionIndex(foEMHz, system.floorsAbsorption);
  circuit.absorption.set(index, gyrofrequencyMHz, foEMHz, band.frequencyMHz);

  let first = 0;
  while (first < reflectrix.count && !isUsable(reflectrix, rays[first])) first++;
  if (first === reflectrix.count) {
    takeMufRay(rays[0], circuit.mufLayer, muf);
    rays[0].groundKm = path.distanceKm / muf.hops;
    reflectrix.count = Math.max(reflectrix.count, 1);
    first = 0;
  }
  // The standard variant starts from the lowest ray, and keeps that ray's hops even when it passes it over.
  const firstHops = END_KM / rays[system.corrected ? first : 0].groundKm;
  if (!system.corrected) {
    first = firstHops < MIN_HOPS ? 1 : 0;
    while (first > 0 && first < reflectrix.count && rays[first].elevationDeg < system.minElevationDeg) first++;
  }
  if (first < reflectrix.count) chooseRay(end, circuit, gains, first, firstHops);
  else end.ray = rays[first - 1];
  evaluateRay(end, circuit, gains, end.ray);
}
