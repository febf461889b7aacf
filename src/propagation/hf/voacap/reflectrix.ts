import { DEGREES_PER_RADIAN, mix, RADIANS_PER_DEGREE } from '../../../core/math';
import { LAYER_E, LAYER_F1, LAYER_F2 } from '../mode-code';
import { cosIncidence, curvatureCorrectionKm, EARTH_RADIUS_KM, halfHopArc } from './hop';
import { ABOVE_E, ABOVE_F1, ECHOES, type Ionogram, resolveEcho } from './ionogram';
import { MAX_RAYS, type ObliqueRay, type Reflectrix } from './results';

export const SCAN_DEG = Float64Array.from([
  ...[0, 0.5, 1, 2, 3, 4, 5],
  ...Array.from({ length: 26 }, (_, i) => 6 + 2 * i),
  ...[60, 65, 70, 75, 80, 85, 89.99],
]);
const SCAN_COSINES = SCAN_DEG.map((elevationDeg) => Math.cos(elevationDeg * RADIANS_PER_DEGREE));
/** How many of the elevations are tried, for each 2000 km of path. */
export const SCAN_LENGTHS = [40, 34, 29, 24, 19, 14, 12, 9];
/** The penetration angle of a layer that returns even a vertical ray. */
const OVERHEAD_DEG = 89.9;

/** How many elevations to try. Long paths skip steep rays, unless the minimum is steep. VOACAP's SANG. */
export function scanLength(distanceKm: number, minElevationDeg: number): number {
  const usual = SCAN_LENGTHS[Math.min(Math.floor(distanceKm / 2000), SCAN_LENGTHS.length - 1)];
  if (minElevationDeg <= 0 || SCAN_DEG[usual - 1] >= minElevationDeg + 10) return usual;
  let length = 1;
  while (length < SCAN_DEG.length && SCAN_DEG[length - 1] < minElevationDeg + 8.5) length++;
  return length;
}

/** The elevation above which rays pass the layer that ends at this echo, by Bouguer's law. VOACAP's PENANG. */
function penetrationDeg({ frequenciesMHz, trueHeightsKm }: Ionogram, last: number, frequencyMHz: number): number {
  const topMHz = frequenciesMHz[last];
  const isF2 = last === ECHOES - 1;
  if (isF2 ? topMHz + 0.0001 >= frequencyMHz : (topMHz / frequencyMHz) ** 2 >= 0.9999) return OVERHEAD_DEG;
  let cosine = 0;
  for (let echo = isF2 ? last - 2 : last; echo <= last; echo++) {
    const fraction = frequenciesMHz[echo] / frequencyMHz;
    cosine = Math.max(cosine, (1 + trueHeightsKm[echo] / EARTH_RADIUS_KM) * Math.sqrt(1 - fraction * fraction));
  }
  return cosine > 0.999999 ? 0 : Math.acos(cosine) * DEGREES_PER_RADIAN;
}

/** The frequency that an echo returns at an elevation, by the secant law, in whole kHz. VOACAP's FOBBY. */
export function obliqueKHz(ionogram: Ionogram, echo: number, cosElevation: number): number {
  return Math.floor((1000 * ionogram.frequenciesMHz[echo]) / cosIncidence(cosElevation, ionogram.trueHeightsKm[echo]));
}

/** Gives a ray the heights found `weight` of the way from an echo to the next. */
export function reflectAt(ray: ObliqueRay, ionogram: Ionogram, echo: number, weight: number): void {
  const { frequenciesMHz, trueHeightsKm, virtualHeightsKm, deviations } = ionogram;
  const next = weight > 0 ? echo + 1 : echo;
  resolveEcho(ionogram, echo);
  resolveEcho(ionogram, next);
  ray.verticalMHz = mix(frequenciesMHz[echo], frequenciesMHz[next], weight);
  ray.trueHeightKm = mix(trueHeightsKm[echo], trueHeightsKm[next], weight);
  ray.virtualHeightKm = mix(virtualHeightsKm[echo], virtualHeightsKm[next], weight);
  ray.deviation = mix(deviations[echo], deviations[next], weight);
}

/** Completes the next ray, whose direction is set, and keeps it. */
function addRay(reflectrix: Reflectrix, ionogram: Ionogram, layer: number, echo: number, weight: number): void {
  const ray = reflectrix.rays[reflectrix.count++];
  reflectAt(ray, ionogram, echo, weight);
  ray.layer = layer;
  const { frequencyMHz } = reflectrix;
  const { f2CriticalMHz } = ionogram.layers;
  const fraction = (frequencyMHz * frequencyMHz - ray.verticalMHz * ray.verticalMHz) / (f2CriticalMHz * f2CriticalMHz);
  ray.virtualHeightKm += curvatureCorrectionKm(fraction, ray.trueHeightKm, ray.virtualHeightKm);
  const elevation = ray.elevationDeg * RADIANS_PER_DEGREE;
  ray.groundKm = 2 * EARTH_RADIUS_KM * halfHopArc(elevation, ray.cosElevation, ray.virtualHeightKm);
  if (ray.groundKm < reflectrix.skipKm) reflectrix.skipKm = ray.groundKm;
  if (ray.groundKm > reflectrix.longestKm && ray.elevationDeg >= reflectrix.minElevationDeg) {
    reflectrix.longestKm = ray.groundKm;
  }
}

function addCuspRay(
  reflectrix: Reflectrix,
  ionogram: Ionogram,
  layer: number,
  echo: number,
  elevationDeg: number,
): void {
  if (reflectrix.count === MAX_RAYS) return;
  const ray = reflectrix.rays[reflectrix.count];
  ray.elevationDeg = elevationDeg;
  ray.cosElevation = Math.cos(elevationDeg * RADIANS_PER_DEGREE);
  addRay(reflectrix, ionogram, layer, echo, 0);
}

/** Adds a layer's rays at the scan's elevations from `start` to before `end`. Steeper rays never turn lower. */
function scanLayer(reflectrix: Reflectrix, ionogram: Ionogram, layer: number, start: number, end: number): void {
  const kHz = Math.floor(Math.fround(1000 * Math.fround(reflectrix.frequencyMHz)));
  const first = firstEcho(ionogram, layer);
  const last = lastEcho(layer);
  let echo = first;
  for (let angle = start; angle < end && reflectrix.count < MAX_RAYS; angle++) {
    const cosine = SCAN_COSINES[angle];
    let weight = 0;
    let lowKHz = obliqueKHz(ionogram, echo, cosine);
    if (echo > first || lowKHz < kHz) {
      for (; echo < last && lowKHz !== kHz; echo++) {
        const highKHz = obliqueKHz(ionogram, echo + 1, cosine);
        if (lowKHz < kHz && highKHz >= kHz) {
          weight = (kHz - lowKHz) / (highKHz - lowKHz);
          break;
        }
        lowKHz = highKHz;
      }
      if (echo === last) continue;
    }
    const ray = reflectrix.rays[reflectrix.count];
    ray.elevationDeg = SCAN_DEG[angle];
    ray.cosElevation = cosine;
    addRay(reflectrix, ionogram, layer, echo, weight);
  }
}

function firstEcho(ionogram: Ionogram, layer: number): number {
  if (layer === LAYER_E) return 0;
  return layer === LAYER_F2 && ionogram.layers.foF1MHz > 0 ? ABOVE_F1 : ABOVE_E;
}

function lastEcho(layer: number): number {
  if (layer === LAYER_E) return ABOVE_E - 1;
  return layer === LAYER_F1 ? ABOVE_F1 - 1 : ECHOES - 1;
}

/** Traces rays at the scan's first `angles` elevations, and on both sides of each cusp. VOACAP's FINDF. */
export function traceReflectrix(reflectrix: Reflectrix, ionogram: Ionogram, angles: number): void {
  const { frequencyMHz } = reflectrix;
  const f2PenetrationDeg = penetrationDeg(ionogram, lastEcho(LAYER_F2), frequencyMHz);
  reflectrix.count = 0;
  reflectrix.longestKm = 0;
  reflectrix.skipKm = f2PenetrationDeg > 0 ? 10_000 : -1;
  let angle = 0;
  for (let layer = LAYER_E, next = LAYER_E; layer <= LAYER_F2; layer = next) {
    next = layer === LAYER_E && ionogram.layers.foF1MHz <= 0 ? LAYER_F2 : layer + 1;
    const last = lastEcho(layer);
    const limitDeg = layer === LAYER_F2 ? f2PenetrationDeg : penetrationDeg(ionogram, last, frequencyMHz);
    if (limitDeg <= 0) continue;
    const start = angle;
    while (angle < angles && SCAN_DEG[angle] < limitDeg) angle++;
    scanLayer(reflectrix, ionogram, layer, start, angle);
    if (angle === angles) return;
    addCuspRay(reflectrix, ionogram, layer, last, limitDeg);
    if (layer === LAYER_F2 || limitDeg >= OVERHEAD_DEG) return;
    addCuspRay(reflectrix, ionogram, next, last + 1, limitDeg + 0.001);
  }
}
