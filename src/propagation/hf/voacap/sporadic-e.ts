import { DEGREES_PER_RADIAN, dbFromPower } from '../../../core/math';
import { LAYER_ES } from '../mode-code';
import { ABSORBING_KM, COLLISIONS, frequencyTerm } from './absorption';
import type { Circuit } from './circuit';
import { cosIncidence, EARTH_RADIUS_KM, halfHopArc, hopElevation } from './hop';
import { SPORADIC_E_KM } from './layers';
import { MAX_DECILE_DB, startMode } from './mode';
import { supportProbability } from './muf';
import { obliqueKHz } from './reflectrix';
import type { LayerMuf, ObliqueRay } from './results';
import type { VoacapBand } from './system';

const MAX_HOPS = 2;
const MAX_HOP_KM = 2 * EARTH_RADIUS_KM * halfHopArc(0, 1, SPORADIC_E_KM);

/** The maps mix the E layer into sporadic E, so they are not used below this. */
function lowestMHz({ ionogram }: Circuit): number {
  return Math.min(obliqueKHz(ionogram, 2, 1) / 1000, 3);
}

/** What an F ray loses passing through sporadic E, on days when the Es limit is `layerMHz`. VOACAP's REGMOD. */
export function obscurationDb(circuit: Circuit, ray: ObliqueRay, foEsMHz: number, layerMHz: number): number {
  const frequencyMHz = Math.max(circuit.reflectrix.frequencyMHz, lowestMHz(circuit));
  const hopMHz = foEsMHz / cosIncidence(ray.cosElevation, SPORADIC_E_KM);
  return -dbFromPower(1 - Math.min(supportProbability(circuit.mufs[LAYER_ES], frequencyMHz, hopMHz, layerMHz), 0.9));
}

function reflectionLossDb(es: LayerMuf, frequencyMHz: number, hopMHz: number, layerMHz: number): number {
  return 8.9136 * Math.min(supportProbability(es, frequencyMHz, hopMHz, layerMHz), 0.9) ** -0.7;
}

function addSporadicEMode(circuit: Circuit, band: VoacapBand, weakest: number, hops: number): void {
  const { pathLoss, points } = circuit;
  const { frequencyMHz } = band;
  const halfArc = circuit.path.arc / (2 * hops);
  const elevation = hopElevation(halfArc, SPORADIC_E_KM);
  const ray = circuit.hopRays.rays[0];
  ray.layer = LAYER_ES;
  ray.elevationDeg = elevation * DEGREES_PER_RADIAN;
  ray.cosElevation = Math.cos(elevation);
  ray.trueHeightKm = ray.virtualHeightKm = SPORADIC_E_KM;
  if (ray.elevationDeg < circuit.system.minElevationDeg) return;
  const slantKm = (2 * hops * Math.sin(halfArc) * (EARTH_RADIUS_KM + SPORADIC_E_KM)) / ray.cosElevation;
  const mode = startMode(circuit, band, ray, hops, slantKm);

  const point = points[weakest];
  const cosine = cosIncidence(ray.cosElevation, SPORADIC_E_KM);
  // VOACAP reads foE from the profile that has the control point's number, where there is one.
  const { foEMHz } = weakest < circuit.profileCount ? circuit.profiles[weakest] : point;
  const ratio = (frequencyMHz * cosine) / foEMHz;
  const bendingDb = ratio < 1 ? pathLoss.eOffsetDb + pathLoss.eSlopeDb * Math.log(ratio) : 0;
  const verticalDb =
    (677.2 * pathLoss.absorptionIndex) / (frequencyTerm(frequencyMHz, point.gyrofrequencyMHz) + COLLISIONS);
  mode.absorptionPerHopDb = verticalDb / cosIncidence(ray.cosElevation, ABSORBING_KM) + bendingDb;
  mode.deviativeLossPerHopDb = bendingDb;

  const es = circuit.mufs[LAYER_ES];
  const medianDb = reflectionLossDb(es, frequencyMHz, point.foEsMHz / cosine, es.mufMHz);
  const badDayDb = reflectionLossDb(es, frequencyMHz, point.foEsLowerMHz / cosine, es.fotMHz);
  const goodDayDb = reflectionLossDb(es, frequencyMHz, point.foEsUpperMHz / cosine, es.hpfMHz);
  mode.lossDb += hops * (mode.absorptionPerHopDb + bendingDb + medianDb);
  mode.lowerDecileDb = Math.min(pathLoss.lowerDecileDb + hops * (badDayDb - medianDb), MAX_DECILE_DB);
  mode.upperDecileDb = Math.min(pathLoss.upperDecileDb + hops * (medianDb - goodDayDb), MAX_DECILE_DB);
  mode.mufDay = supportProbability(es, frequencyMHz, es.mufMHz, es.mufMHz) ** hops;
}

/** Adds the modes of one and two hops off the weakest sporadic E along the path. VOACAP's ESMOD. */
export function addSporadicEModes(circuit: Circuit, band: VoacapBand): void {
  const { points, path } = circuit;
  let weakest = 0;
  for (let i = 1; i < path.pointCount; i++) if (points[i].foEsMHz < points[weakest].foEsMHz) weakest = i;
  if (points[weakest].foEsMHz <= 0 || band.frequencyMHz <= lowestMHz(circuit)) return;
  for (let hops = Math.floor(path.distanceKm / MAX_HOP_KM) + 1; hops <= MAX_HOPS; hops++) {
    addSporadicEMode(circuit, band, weakest, hops);
  }
}
