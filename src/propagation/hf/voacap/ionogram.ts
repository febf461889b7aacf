import { mix } from '../../../core/math';
import { LAYER_F1, LAYER_F2 } from '../mode-code';
import { E_CUSP_DEVIATION, E_ECHOES } from './e-layer';
import { heightAboveKm, pointBelow, virtualHeightKm } from './heights';
import { LayerParameters } from './layers';
import { PlasmaProfile } from './profile';
import type { LayerMuf } from './results';

export const ECHOES = 30;
/** The first echoes above the E cusp and, where there is an F1 layer, above its cusp. */
export const ABOVE_E = 10;
export const ABOVE_F1 = 20;
const FIRST_E_ECHO = ABOVE_E - E_ECHOES.length;
const F2_NOSE = 26;
export const F2_NOSE_RATIOS = [0.92, 0.96, 0.98, 0.99];
const MIN_MHZ = 0.01;
const UNKNOWN = -1;

/** Thirty vertical echoes of one profile. Virtual heights are the costly part, so each waits for `resolveEcho`. */
export class Ionogram {
  layers = new LayerParameters();
  readonly profile = new PlasmaProfile();
  readonly frequenciesMHz = new Float64Array(ECHOES);
  readonly trueHeightsKm = new Float64Array(ECHOES);
  readonly virtualHeightsKm = new Float64Array(ECHOES);
  /** Deviative loss factors, in dB for a vertical ray. */
  readonly deviations = new Float64Array(ECHOES);

  /** `mufs` are the circuit's: rays lose by deviation only when they go deeper than their layer's MUF ray. */
  constructor(readonly mufs: readonly LayerMuf[]) {
    for (const [i, echo] of E_ECHOES.entries()) {
      this.trueHeightsKm[FIRST_E_ECHO + i] = echo.trueHeightKm;
      this.virtualHeightsKm[FIRST_E_ECHO + i] = echo.virtualHeightKm;
    }
    this.deviations[ABOVE_E - 1] = E_CUSP_DEVIATION;
  }
}

function fillEvenly(values: Float64Array, first: number, last: number): void {
  const step = (values[last] - values[first]) / (last - first);
  for (let i = first + 1; i < last; i++) values[i] = values[i - 1] + step;
}

function chooseFrequencies(frequenciesMHz: Float64Array, { foEMHz, foF1MHz, f2CriticalMHz }: LayerParameters): void {
  frequenciesMHz[0] = MIN_MHZ;
  for (let i = FIRST_E_ECHO; i < ABOVE_E; i++) frequenciesMHz[i] = E_ECHOES[i - FIRST_E_ECHO].ratioToFoE * foEMHz;
  fillEvenly(frequenciesMHz, 0, FIRST_E_ECHO);
  frequenciesMHz[ABOVE_E] = 1.05 * foEMHz;
  for (let i = F2_NOSE; i < ECHOES; i++) frequenciesMHz[i] = F2_NOSE_RATIOS[i - F2_NOSE] * f2CriticalMHz;
  if (foF1MHz > 0) {
    frequenciesMHz[ABOVE_F1 - 1] = 0.99 * foF1MHz;
    frequenciesMHz[ABOVE_F1] = 1.01 * foF1MHz;
    fillEvenly(frequenciesMHz, ABOVE_E, ABOVE_F1 - 1);
  }
  fillEvenly(frequenciesMHz, foF1MHz > 0 ? ABOVE_F1 : ABOVE_E, F2_NOSE);
}

/** Chooses the echoes' frequencies and finds their true heights. The profile must be built. VOACAP's GENION. */
export function generateIonogram(ionogram: Ionogram): void {
  const { profile, frequenciesMHz, trueHeightsKm, virtualHeightsKm, deviations } = ionogram;
  chooseFrequencies(frequenciesMHz, ionogram.layers);
  let point = 0;
  for (let echo = 0; echo < ECHOES; echo++) {
    if (echo === FIRST_E_ECHO) echo = ABOVE_E;
    const plasmaMHz2 = frequenciesMHz[echo] * frequenciesMHz[echo];
    const isRising = echo > 0 && frequenciesMHz[echo] >= frequenciesMHz[echo - 1];
    point = pointBelow(profile, plasmaMHz2, isRising ? point : 0);
    trueHeightsKm[echo] = heightAboveKm(profile, plasmaMHz2, point);
    virtualHeightsKm[echo] = UNKNOWN;
    deviations[echo] = UNKNOWN;
  }
}

function resolveHeight(ionogram: Ionogram, echo: number): void {
  const { profile, frequenciesMHz, trueHeightsKm, virtualHeightsKm } = ionogram;
  if (virtualHeightsKm[echo] !== UNKNOWN) return;
  virtualHeightsKm[echo] = virtualHeightKm(profile, frequenciesMHz[echo], trueHeightsKm[echo]);
}

function retardationKm(ionogram: Ionogram, echo: number): number {
  resolveHeight(ionogram, echo);
  return ionogram.virtualHeightsKm[echo] - ionogram.trueHeightsKm[echo];
}

/** The collision term, which falls off above a layer's first echo. */
function collisions(ionogram: Ionogram, atStart: number, start: number, echo: number): number {
  const { trueHeightsKm, layers } = ionogram;
  const scaleKm = start === ABOVE_E ? layers.ymF1Km : layers.ymF2Km;
  return Math.max(atStart * Math.exp((-2 * (trueHeightsKm[echo] - trueHeightsKm[start])) / scaleKm), 0.05);
}

/**
 * The deviative loss factor: collisions times the retardation beyond that of the MUF ray or, just above a cusp, of the
 * layer's third echo. VOACAP's ALOSFV.
 */
function deviation(ionogram: Ionogram, echo: number): number {
  if (echo < ABOVE_E) return 0;
  const { trueHeightsKm, mufs } = ionogram;
  const hasF1 = ionogram.layers.foF1MHz > 0;
  const start = hasF1 && echo >= ABOVE_F1 ? ABOVE_F1 : ABOVE_E;
  if (echo <= start + 2) {
    const followsF1 = start === ABOVE_F1 && trueHeightsKm[ABOVE_F1 - 1] > mufs[LAYER_F1].trueHeightKm;
    const term = followsF1 ? collisions(ionogram, collisions(ionogram, 0.1, ABOVE_E, start - 1), start, echo) : 0.05;
    return term * (retardationKm(ionogram, echo) - retardationKm(ionogram, start + 2));
  }
  const muf = mufs[hasF1 && echo < ABOVE_F1 ? LAYER_F1 : LAYER_F2];
  if (trueHeightsKm[echo] <= muf.trueHeightKm) return 0;
  const term = hasF1 ? collisions(ionogram, 0.1, start, echo) : 0.5;
  return term * (retardationKm(ionogram, echo) - (muf.virtualHeightKm - muf.trueHeightKm));
}

/** Fills in an echo's virtual height and deviative loss factor. VOACAP's GENION and ALOSFV. */
export function resolveEcho(ionogram: Ionogram, echo: number): void {
  if (ionogram.deviations[echo] !== UNKNOWN) return;
  resolveHeight(ionogram, echo);
  ionogram.deviations[echo] = Math.max(deviation(ionogram, echo), 0);
}

/** The first echo above a frequency, or `ECHOES` when there is none. */
export function echoAbove({ frequenciesMHz }: Ionogram, frequencyMHz: number): number {
  let echo = 1;
  while (echo < ECHOES && frequenciesMHz[echo] <= frequencyMHz) echo++;
  return echo;
}

/** The virtual height, interpolated between echoes. VOACAP's XLIN. */
export function ionogramHeightKm(ionogram: Ionogram, frequencyMHz: number): number {
  const { frequenciesMHz, virtualHeightsKm } = ionogram;
  const above = echoAbove(ionogram, frequencyMHz);
  resolveHeight(ionogram, above - 1);
  if (above === ECHOES) return virtualHeightsKm[above - 1];
  resolveHeight(ionogram, above);
  const weight = (frequencyMHz - frequenciesMHz[above - 1]) / (frequenciesMHz[above] - frequenciesMHz[above - 1]);
  return mix(virtualHeightsKm[above - 1], virtualHeightsKm[above], weight);
}

export interface Echo {
  frequencyMHz: number;
  trueHeightKm: number;
  virtualHeightKm: number;
}

/** Every echo of an ionogram, resolved, for display. */
export function listEchoes(ionogram: Ionogram): Echo[] {
  return Array.from(ionogram.frequenciesMHz, (frequencyMHz, i) => {
    resolveHeight(ionogram, i);
    return { frequencyMHz, trueHeightKm: ionogram.trueHeightsKm[i], virtualHeightKm: ionogram.virtualHeightsKm[i] };
  });
}
