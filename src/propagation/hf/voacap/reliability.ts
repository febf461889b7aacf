import { clamp, dbFromPower, powerFromDb } from '../../../core/math';
import type { Circuit } from './circuit';
import { DECILE, exceedance, percentileDeviate } from './probability';
import type { ModeList, SignalStatistics, VoacapMode } from './results';
import type { VoacapBand } from './system';

/** The loss given where the model finds no mode. */
export const NO_SIGNAL_LOSS_DB = 1000;
/** What VOACAP reports for "no other mode disturbs". */
export const NO_MULTIPATH = 0.001;
/** Standard error of the required SNR. */
const REQUIREMENT_ERROR_DB = 2;

/** The fraction of days with enough SNR, when its median is `marginDb` above the need. VOACAP's RELBIL. */
export function reliability(marginDb: number, lowerDb: number, upperDb: number): number {
  return exceedance((-marginDb * DECILE) / (marginDb >= 0 ? lowerDb : upperDb));
}

function rootSumSquare(a: number, b: number): number {
  return Math.sqrt(a * a + b * b);
}

function marginDb({ noise, system }: Circuit, band: VoacapBand, mode: VoacapMode): number {
  return band.powerDbw - mode.lossDb - noise.medianDbw - band.rxEfficiencyDb - system.requiredSnrDbHz;
}

/** Among modes within 0.05 of each other's reliability, fewer hops win, and then the stronger signal. */
function mostReliable({ all, count }: ModeList): VoacapMode {
  let top = all[0];
  for (let i = 1; i < count; i++) if (all[i].reliability > top.reliability) top = all[i];
  let best = top;
  for (let i = 0; i < count; i++) {
    const mode = all[i];
    if (mode === top || Math.abs(mode.reliability - best.reliability) >= 0.05) continue;
    if (mode.hops === best.hops ? mode.lossDb < best.lossDb : mode.hops < best.hops) best = mode;
  }
  return best;
}

/** The modes' power sum, with each level moved by these multiples of its two deciles and of its receiving gain. */
function powerSumDb({ all, count }: ModeList, lower: number, upper: number, gain: number): number {
  let topDb = Number.NEGATIVE_INFINITY;
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const mode = all[i];
    const levelDb = lower * mode.lowerDecileDb + upper * mode.upperDecileDb + gain * mode.rxGainDbi - mode.lossDb;
    if (levelDb > topDb) {
      sum = i > 0 ? sum * powerFromDb(topDb - levelDb) + 1 : 1;
      topDb = levelDb;
    } else if (levelDb > topDb - 100) sum += powerFromDb(levelDb - topDb);
  }
  return count > 1 ? topDb + dbFromPower(sum) : topDb;
}

function sumModes(signal: SignalStatistics, modes: ModeList, band: VoacapBand): void {
  const medianDb = powerSumDb(modes, 0, 0, 0);
  signal.receivedPowerDbw = band.powerDbw + medianDb;
  signal.fieldStrengthDbuVm = 107.2 + band.powerDbw + 20 * Math.log10(band.frequencyMHz) + powerSumDb(modes, 0, 0, -1);
  const lowerDb = medianDb - powerSumDb(modes, -1, 0, 0);
  const upperDb = powerSumDb(modes, 0, 1, 0) - medianDb;
  signal.signalLowerDecileDb = modes.count > 1 ? clamp(Math.abs(lowerDb), 0.2, 30) : lowerDb;
  signal.signalUpperDecileDb = modes.count > 1 ? clamp(Math.abs(upperDb), 0.2, 30) : upperDb;
}

/** The best chance among the modes that the required reliability holds despite prediction errors. VOACAP's SERPRB. */
function serviceProbability(circuit: Circuit, modes: ModeList, band: VoacapBand): number {
  const { noise, pathLoss, system } = circuit;
  const deviate = percentileDeviate(system.requiredReliabilityPct);
  const isLow = system.requiredReliabilityPct >= 50;
  const noiseErrorDb = (deviate * (isLow ? noise.upperErrorDb : noise.lowerErrorDb)) / DECILE;
  const signalErrorDb = deviate * (isLow ? pathLoss.lowerErrorDb : pathLoss.upperErrorDb);
  const medianErrorDb = rootSumSquare(rootSumSquare(noise.errorDb, pathLoss.errorDb), REQUIREMENT_ERROR_DB);
  const errorDb = rootSumSquare(medianErrorDb, rootSumSquare(noiseErrorDb, signalErrorDb));
  let best = 0;
  for (let i = 0; i < modes.count; i++) {
    const mode = modes.all[i];
    const decileDb = isLow
      ? rootSumSquare(noise.upperDb, mode.lowerDecileDb)
      : rootSumSquare(noise.lowerDb, mode.upperDecileDb);
    const spreadDb = (deviate * decileDb) / DECILE;
    const excessSnrDb = marginDb(circuit, band, mode) + (isLow ? -spreadDb : spreadDb);
    best = Math.max(best, exceedance(-excessSnrDb / (spreadDb + errorDb)));
  }
  return best;
}

/** The reliability of the likeliest mode that is strong and delayed enough to interfere. VOACAP's MPATH. */
export function multipathProbability({ system, modes }: Circuit, main: VoacapMode): number {
  const { multipathPowerToleranceDb: powerDb, multipathDelayToleranceMs: delayMs } = system;
  let worst = NO_MULTIPATH;
  for (let i = 0; i < modes.count && powerDb > 0 && delayMs > 0; i++) {
    const mode = modes.all[i];
    const disturbs = Math.abs(mode.delayMs - main.delayMs) > delayMs && mode.lossDb <= main.lossDb + powerDb;
    if (disturbs) worst = Math.max(worst, mode.reliability);
  }
  return worst;
}

/** Finds the reliability of each mode, and then of their sum. There must be a mode. VOACAP's RELBIL. */
export function findSignalStatistics(circuit: Circuit, modes: ModeList, band: VoacapBand): void {
  const { signal, noise, system } = circuit;
  for (let i = 0; i < modes.count; i++) {
    const mode = modes.all[i];
    const lowerDb = rootSumSquare(noise.upperDb, mode.lowerDecileDb);
    const upperDb = rootSumSquare(noise.lowerDb, mode.upperDecileDb);
    mode.reliability = reliability(marginDb(circuit, band, mode), lowerDb, upperDb);
  }
  signal.mode = mostReliable(modes);
  sumModes(signal, modes, band);
  signal.snrDbHz = signal.receivedPowerDbw - noise.medianDbw - band.rxEfficiencyDb;
  signal.snrLowerDecileDb = rootSumSquare(noise.upperDb, signal.signalLowerDecileDb);
  signal.snrUpperDecileDb = rootSumSquare(noise.lowerDb, signal.signalUpperDecileDb);
  if (modes.count > 1) signal.snrUpperDecileDb = Math.min(signal.snrUpperDecileDb, 30);
  const excessSnrDb = signal.snrDbHz - system.requiredSnrDbHz;
  signal.reliability = reliability(excessSnrDb, signal.snrLowerDecileDb, signal.snrUpperDecileDb);
  const deciles = percentileDeviate(system.requiredReliabilityPct) / percentileDeviate(90);
  const decileDb = system.requiredReliabilityPct >= 50 ? signal.snrLowerDecileDb : -signal.snrUpperDecileDb;
  signal.requiredPowerGainDb = deciles * decileDb - excessSnrDb;
  signal.serviceProbability = serviceProbability(circuit, modes, band);
}
