import { DEGREES_PER_RADIAN, mix, RADIANS_PER_DEGREE } from '../../../core/math';
import { LAYER_E, LAYER_F1, LAYER_F2 } from '../mode-code';
import type { Circuit } from './circuit';
import { cosIncidence, curvatureCorrectionKm, hopCosElevation, hopElevation } from './hop';
import { ECHOES, echoAbove, ionogramHeightKm } from './ionogram';
import { E_PEAK_KM, type LayerParameters } from './layers';
import { reflectAt } from './reflectrix';
import { type HopRays, type LayerMuf, MAX_HOP_RAYS, type ObliqueRay } from './results';

/** A layer with no ray gets its MUF ray from this far below its MUF. */
const NEAR_MUF_MHZ = 0.4001;

/** Makes `ray` the one that carries a layer's MUF. VOACAP's INMUF. */
export function takeMufRay(ray: ObliqueRay, layer: number, muf: LayerMuf): void {
  ray.layer = layer;
  ray.elevationDeg = muf.elevationDeg;
  ray.cosElevation = Math.cos(muf.elevationDeg * RADIANS_PER_DEGREE);
  ray.virtualHeightKm = muf.virtualHeightKm;
  ray.trueHeightKm = muf.trueHeightKm;
  ray.verticalMHz = muf.verticalMHz;
  ray.deviation = 0;
}

function setElevation(ray: ObliqueRay, hop: HopRays): void {
  ray.elevationDeg = hopElevation(hop.halfArc, ray.virtualHeightKm) * DEGREES_PER_RADIAN;
  ray.cosElevation = hopCosElevation(hop.sinHalfArc, hop.cosHalfArc, ray.virtualHeightKm);
}

/** Interpolates heights between the traced rays that land either side of the hop's end. VOACAP's FDIST. */
function addLandingRays(hop: HopRays, { reflectrix, path }: Circuit): void {
  const hopKm = path.distanceKm / hop.hops;
  if (hopKm >= reflectrix.longestKm) return;
  for (let i = 1; i < reflectrix.count && hop.count < MAX_HOP_RAYS; i++) {
    const low = reflectrix.rays[i - 1];
    const high = reflectrix.rays[i];
    if (low.groundKm <= hopKm === high.groundKm <= hopKm) continue;
    const weight = (hopKm - low.groundKm) / (high.groundKm - low.groundKm);
    const ray = hop.rays[hop.count];
    ray.layer = low.layer;
    ray.virtualHeightKm = mix(low.virtualHeightKm, high.virtualHeightKm, weight);
    ray.trueHeightKm = mix(low.trueHeightKm, high.trueHeightKm, weight);
    ray.deviation = mix(low.deviation, high.deviation, weight);
    setElevation(ray, hop);
    ray.verticalMHz = reflectrix.frequencyMHz * cosIncidence(ray.cosElevation, ray.trueHeightKm);
    if (ray.elevationDeg >= reflectrix.minElevationDeg) hop.count++;
  }
}

function lacksRay(hop: HopRays, layers: LayerParameters, layer: number): boolean {
  if (hop.count >= MAX_HOP_RAYS - 1 || (layer === LAYER_F1 && layers.foF1MHz <= 0)) return false;
  for (let i = 0; i < hop.count; i++) if (hop.rays[i].layer === layer) return false;
  return true;
}

function criticalMHz(layers: LayerParameters, layer: number): number {
  if (layer === LAYER_E) return layers.foEMHz;
  return layer === LAYER_F1 ? layers.foF1MHz : layers.f2CriticalMHz;
}

/** Refits a layer's MUF ray to more, shorter hops, and keeps it if the frequency is over that MUF. VOACAP's INMUF. */
function addShorterMufRay(hop: HopRays, circuit: Circuit, layer: number): void {
  const ray = hop.rays[hop.count];
  const { verticalMHz, trueHeightKm } = circuit.mufs[layer];
  const flatKm = ionogramHeightKm(circuit.ionogram, verticalMHz);
  const flatMHz = verticalMHz / cosIncidence(hopCosElevation(hop.sinHalfArc, hop.cosHalfArc, flatKm), trueHeightKm);
  const fraction = (flatMHz * flatMHz - verticalMHz * verticalMHz) / criticalMHz(circuit.ionogram.layers, layer) ** 2;
  ray.layer = layer;
  ray.verticalMHz = verticalMHz;
  ray.trueHeightKm = trueHeightKm;
  ray.virtualHeightKm = flatKm + curvatureCorrectionKm(fraction, trueHeightKm, flatKm);
  ray.deviation = 0;
  setElevation(ray, hop);
  const mufMHz = verticalMHz / cosIncidence(ray.cosElevation, trueHeightKm);
  if (circuit.reflectrix.frequencyMHz + NEAR_MUF_MHZ >= mufMHz) hop.count++;
}

/** The echo from overhead, read off the ionogram. VOACAP's INMUF. */
function addVerticalRay(hop: HopRays, { ionogram, reflectrix }: Circuit): void {
  const { frequenciesMHz, layers } = ionogram;
  const verticalMHz = reflectrix.frequencyMHz - 0.001;
  const above = echoAbove(ionogram, verticalMHz);
  if (above === ECHOES || hop.count === MAX_HOP_RAYS) return;
  const stepMHz = frequenciesMHz[above] - frequenciesMHz[above - 1];
  if (stepMHz <= 0.01) return;
  const ray = hop.rays[hop.count++];
  reflectAt(ray, ionogram, above - 1, (verticalMHz - frequenciesMHz[above - 1]) / stepMHz);
  ray.elevationDeg = 90;
  ray.cosElevation = 0;
  ray.layer = LAYER_E;
  if (ray.trueHeightKm > E_PEAK_KM) ray.layer = ray.trueHeightKm <= layers.hmF1Km ? LAYER_F1 : LAYER_F2;
}

/** Finds the rays of one hop count: low, high, over-the-MUF or vertical. VOACAP's FDIST and INMUF. */
export function findHopRays(hop: HopRays, circuit: Circuit, hops: number): void {
  const { mufs, path, reflectrix } = circuit;
  const { layers } = circuit.ionogram;
  const circuitMuf = mufs[circuit.mufLayer];
  hop.count = 0;
  hop.hops = hops;
  hop.halfArc = path.arc / (2 * hops);
  hop.sinHalfArc = Math.sin(hop.halfArc);
  hop.cosHalfArc = Math.cos(hop.halfArc);
  addLandingRays(hop, circuit);
  const isOverhead = circuitMuf.elevationDeg >= 89.9;
  for (let layer = LAYER_E; layer <= LAYER_F2 && !isOverhead; layer++) {
    const isOver = hops === mufs[layer].hops && reflectrix.frequencyMHz + NEAR_MUF_MHZ >= mufs[layer].mufMHz;
    if (isOver && lacksRay(hop, layers, layer)) takeMufRay(hop.rays[hop.count++], layer, mufs[layer]);
  }
  if (isOverhead || (hops === circuitMuf.hops && hop.count === 0)) addVerticalRay(hop, circuit);
  else if (hops !== circuitMuf.hops) {
    for (let layer = LAYER_E; layer <= LAYER_F2; layer++) {
      if (hops > mufs[layer].hops && lacksRay(hop, layers, layer)) addShorterMufRay(hop, circuit, layer);
    }
  }
}
