import { dbFromPower, RADIANS_PER_DEGREE } from '../../../core/math';
import { LAYER_E, LAYER_ES, LAYER_F1, LAYER_F2 } from '../mode-code';
import type { Circuit } from './circuit';
import { cosIncidence, EARTH_RADIUS_KM, hopCosElevation } from './hop';
import { findHopRays } from './hop-rays';
import { MAX_DECILE_DB, startMode } from './mode';
import { supportProbability } from './muf';
import { traceReflectrix } from './reflectrix';
import type { LayerMuf, ObliqueRay } from './results';
import { addSporadicEModes, obscurationDb } from './sporadic-e';
import type { VoacapBand } from './system';

/** Loss on one hop for being near or above the MUF, on days when the layer's limit is `layerMHz`. */
function overMufLossDb(muf: LayerMuf, frequencyMHz: number, cosine: number, layerMHz: number): number {
  const hopMHz = (muf.verticalMHz * layerMHz) / (muf.mufMHz * cosine);
  return -dbFromPower(supportProbability(muf, frequencyMHz, hopMHz, layerMHz)) / cosine;
}

/** Adds the mode of one ray, with all its losses and their deciles. VOACAP's REGMOD. */
function addRayMode(circuit: Circuit, band: VoacapBand, ray: ObliqueRay): void {
  const { hopRays, absorption, pathLoss } = circuit;
  const { hops, sinHalfArc, cosHalfArc } = hopRays;
  const { frequencyMHz } = band;
  const cosAtMirror = Math.sin(Math.min(ray.elevationDeg, 89.99) * RADIANS_PER_DEGREE + hopRays.halfArc);
  const slantKm = (2 * hops * (ray.virtualHeightKm + EARTH_RADIUS_KM * (1 - cosHalfArc))) / cosAtMirror;
  const mode = startMode(circuit, band, ray, hops, slantKm);
  mode.absorptionPerHopDb = absorption.absorptionDb(ray);
  mode.deviativeLossPerHopDb = absorption.deviativeLossDb(ray, cosAtMirror, pathLoss);

  const muf = circuit.mufs[ray.layer];
  const mufCosine = cosIncidence(hopCosElevation(sinHalfArc, cosHalfArc, muf.virtualHeightKm), muf.trueHeightKm);
  mode.mufDay = supportProbability(muf, frequencyMHz, muf.verticalMHz / mufCosine, muf.mufMHz);
  const lowMufDayLossDb = mode.mufDay < 0.0001 ? -8 * (Math.log10(mode.mufDay) + 4) : 0;
  const cosine = cosIncidence(ray.cosElevation, ray.trueHeightKm);
  const medianDb = hops * overMufLossDb(muf, frequencyMHz, cosine, muf.mufMHz);
  let badDayDb = hops * overMufLossDb(muf, frequencyMHz, cosine, muf.fotMHz) - medianDb;
  let goodDayDb = medianDb - hops * overMufLossDb(muf, frequencyMHz, cosine, muf.hpfMHz);
  mode.lossDb += hops * (mode.absorptionPerHopDb + mode.deviativeLossPerHopDb) + medianDb + lowMufDayLossDb;

  const { foEsMHz, foEsLowerMHz } = circuit.points[circuit.controlling];
  if (foEsMHz > 0 && ray.verticalMHz > absorption.foEMHz) {
    const es = circuit.mufs[LAYER_ES];
    const passes = Math.min(hops, 2);
    const obscuredDb = passes * obscurationDb(circuit, ray, foEsMHz, es.mufMHz);
    mode.lossDb += obscuredDb;
    // VOACAP takes the lower decile of foEs for the bad days as well as for the good ones.
    badDayDb += passes * obscurationDb(circuit, ray, foEsLowerMHz, es.hpfMHz) - obscuredDb;
    goodDayDb += obscuredDb - passes * obscurationDb(circuit, ray, foEsLowerMHz, es.fotMHz);
  }
  mode.lowerDecileDb = Math.min(pathLoss.lowerDecileDb + badDayDb, MAX_DECILE_DB);
  mode.upperDecileDb = Math.min(pathLoss.upperDecileDb + goodDayDb, MAX_DECILE_DB);
}

/** Finds the modes of up to three hop counts, and those of sporadic E. VOACAP's LUFFY. */
export function findShortModes(circuit: Circuit, band: VoacapBand): void {
  const { mufs, path, reflectrix, hopRays, ionogram } = circuit;
  reflectrix.frequencyMHz = band.frequencyMHz;
  traceReflectrix(reflectrix, ionogram, circuit.scanLength);
  const { gyrofrequencyMHz } = circuit.points[2 * circuit.controlling];
  const { absorptionIndex } = circuit.pathLoss;
  circuit.absorption.set(absorptionIndex, gyrofrequencyMHz, ionogram.layers.foEMHz, band.frequencyMHz);
  const fewest = Math.min(mufs[LAYER_E].hops, mufs[LAYER_F1].hops, mufs[LAYER_F2].hops);
  let last = fewest;
  if (reflectrix.longestKm > 0) {
    const first = Math.max(Math.floor(path.distanceKm / reflectrix.longestKm) + 1, fewest);
    last = Math.min(Math.max(Math.floor(path.distanceKm / reflectrix.skipKm), first), first + 2);
  }
  for (let hops = Math.max(last - 2, fewest); hops <= last; hops++) {
    findHopRays(hopRays, circuit, hops);
    for (let i = 0; i < hopRays.count; i++) addRayMode(circuit, band, hopRays.rays[i]);
  }
  addSporadicEModes(circuit, band);
}
