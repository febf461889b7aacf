import { EARTH_RADIUS_KM } from '../great-circle';
import { FIRST_HOP, LAST_HOP, MID_PATH, NEAR_RX, NEAR_TX, type P533Circuit, type P533ControlPoint } from './circuit';
import { E_LAYER_KM, Hop } from './hop';
import { END_POINTS_FROM_KM } from './muf';

/** The E layer screens F2 modes only on paths up to this long. P.533-14 §4. */
export const MAX_SCREENED_KM = 4000;
const MAX_MIRROR_KM = 800;
const SCREENING_MARGIN = 1.05;
/** The secant at the E layer of a ray that leaves along the ground, which none exceeds. */
const GRAZING_SECANT = 1 / Math.sqrt(1 - (EARTH_RADIUS_KM / (EARTH_RADIUS_KM + E_LAYER_KM)) ** 2);

/** P.533-14 eq. (14), for a frequency `ratio` times foF2. */
function heightAboveCriticalKm(h: number, ratio: number, hopKm: number): number {
  const e = ((-0.09707 * ratio + 0.687) * ratio - 0.7506) * ratio + 0.6;
  const f =
    ratio <= 1.71 ? (((-1.862 * ratio + 12.95) * ratio - 32.03) * ratio + 33.5) * ratio - 10.91 : 1.21 + 0.2 * ratio;
  // The ITU's program has no linear term here, and its results are the ones to match.
  const g = ratio <= 3.7 ? ((-2.102 * ratio + 19.5) * ratio - 63.15) * ratio * ratio - 44.73 : 19.25;
  const beyondSkip = (hopKm - 160 - (h + 43) * g) / (h + 140);
  const a = 140 + (h - 47) * e;
  const b = 150 + (h - 17) * f - a;
  return b >= 0 && beyondSkip >= 0 ? a + b * Math.exp(-Math.log(2.4) * beyondSkip) : a + b;
}

/** P.533-14 eq. (15). */
function heightBelowCriticalKm(h: number, ratio: number, hopKm: number): number {
  const z = Math.max(ratio, 0.1);
  const a = 151 + (h - 47) * ((0.1906 * z + 0.00583) * z + 0.1936);
  const b = 141 + (h - 24) * ((0.645 * z + 0.883) * z + 0.162) - a;
  const d = Math.min((0.115 * hopKm) / (z * (h + 140)), 0.65);
  return b >= 0 ? a + b * ((((-7.535 * d + 15.75) * d - 8.834) * d - 0.378) * d + 1) : a + b;
}

/** P.533-14 eq. (16), where foF2 is `y` times foE and the lower layer retards the wave. */
function retardedHeightKm(h: number, y: number, hopKm: number): number {
  const j = ((-0.7126 * y + 5.863) * y - 16.13) * y + 16.07;
  const logY = Math.log(y);
  const u = 8e-5 * (h - 80) * (1 + 11 * Math.exp(-2.2 * logY)) + 1.2e-3 * h * Math.exp(-3.6 * logY);
  return 115 + h * j + u * hopKm;
}

function heightAtKm(point: P533ControlPoint, effectiveSsn: number, frequencyMHz: number, hopKm: number): number {
  const y = Math.max(point.foF2MHz / point.foEMHz, 1.8);
  const h = 1490 / (point.m3000 + 0.18 / (y - 1.4) + (0.096 * (effectiveSsn - 25)) / 150) - 316;
  const ratio = frequencyMHz / point.foF2MHz;
  if (y <= 3.33) return Math.min(retardedHeightKm(h, y, hopKm), MAX_MIRROR_KM);
  const heightKm = ratio >= 1 ? heightAboveCriticalKm(h, ratio, hopKm) : heightBelowCriticalKm(h, ratio, hopKm);
  return Math.min(heightKm, MAX_MIRROR_KM);
}

/** The mirror height of an F2 mode at a frequency. P.533-14 §5.1. */
export function mirrorHeightKm(circuit: P533Circuit, effectiveSsn: number, frequencyMHz: number, hops: number): number {
  const { distanceKm, points } = circuit;
  const from = distanceKm > circuit.dmaxKm ? FIRST_HOP : MID_PATH;
  const to = distanceKm > circuit.dmaxKm ? LAST_HOP : MID_PATH;
  let sumKm = 0;
  for (let i = from; i <= to; i++) sumKm += heightAtKm(points[i], effectiveSsn, frequencyMHz, distanceKm / hops);
  return sumKm / (to - from + 1);
}

/** P.533-14 §4. */
function screeningFoEMHz({ distanceKm, points }: P533Circuit): number {
  return distanceKm <= END_POINTS_FROM_KM
    ? points[MID_PATH].foEMHz
    : Math.max(points[NEAR_TX].foEMHz, points[NEAR_RX].foEMHz);
}

const hop = new Hop();

/** fs of P.533-14 eq. (11): the E layer turns back an F2 mode up to this frequency. */
export function screeningMHz(circuit: P533Circuit, effectiveSsn: number, frequencyMHz: number, hops: number): number {
  if (circuit.distanceKm > MAX_SCREENED_KM) return 0;
  const heightKm = mirrorHeightKm(circuit, effectiveSsn, frequencyMHz, hops);
  hop.setGeometry(circuit.distanceKm / hops / EARTH_RADIUS_KM, heightKm);
  return (SCREENING_MARGIN * screeningFoEMHz(circuit)) / hop.cosIncidence(E_LAYER_KM);
}

/** False where no mode can be screened, which saves finding the mirror heights. */
export function mayBeScreened(circuit: P533Circuit, frequencyMHz: number): boolean {
  return (
    circuit.distanceKm <= MAX_SCREENED_KM &&
    frequencyMHz <= SCREENING_MARGIN * GRAZING_SECANT * screeningFoEMHz(circuit)
  );
}
