import { dbFromPower, powerFromDb } from '../../../core/math';
import { LAYER_E } from '../mode-code';
import { type Circuit, LONG_FROM_KM, longFromKm, SHORT_TO_KM } from './circuit';
import { findLongMode } from './long-model';
import type { ModeList } from './mode';
import { findNoise } from './noise';
import {
  findSignalStatistics,
  multipathProbability,
  NO_MULTIPATH,
  NO_SIGNAL_LOSS_DB,
  type SignalStatistics,
} from './reliability';
import { findShortModes } from './short-model';
import type { VoacapBand } from './system';

/** Stands for the signal where the short model finds none, as right beside the transmitter above the critical. */
function addNoSignalMode(modes: ModeList): void {
  const mode = modes.all[modes.count++];
  mode.layer = mode.rxLayer = LAYER_E;
  mode.hops = mode.elevationDeg = mode.rxElevationDeg = mode.virtualHeightKm = mode.delayMs = mode.mufDay = 0;
  mode.txGainDbi = mode.rxGainDbi = mode.lowerDecileDb = mode.upperDecileDb = 0;
  mode.lossDb = NO_SIGNAL_LOSS_DB;
}

/**
 * Method 30 at one frequency: the short model to 7000 km and the long one from 10000 km. In between, the long model
 * is blended in, in watts at the lower decile, wherever it is the stronger. The result lasts until the next call.
 */
export function predictBand(circuit: Circuit, band: VoacapBand): SignalStatistics {
  const { signal, modes, longModes } = circuit;
  const { distanceKm } = circuit.path;
  const fromKm = longFromKm(circuit.system);
  findNoise(circuit.noise, circuit, band.frequencyMHz);
  modes.count = 0;
  if (distanceKm <= SHORT_TO_KM) {
    findShortModes(circuit, band);
    if (modes.count === 0) addNoSignalMode(modes);
    findSignalStatistics(signal, circuit, modes, band);
    signal.multipathProbability = distanceKm > fromKm ? NO_MULTIPATH : multipathProbability(circuit, signal.mode);
    if (distanceKm < fromKm) return signal;
  }
  const mode = longModes.all[0];
  findLongMode(mode, circuit, band);
  if (distanceKm <= SHORT_TO_KM) {
    const shortDbw = signal.receivedPowerDbw - Math.abs(signal.signalLowerDecileDb);
    const leadDb = band.powerDbw - mode.lossDb - Math.abs(mode.lowerDecileDb) - shortDbw;
    if (leadDb < 0) return signal;
    const weight = (distanceKm - LONG_FROM_KM) / (SHORT_TO_KM - LONG_FROM_KM);
    const blendDbw = shortDbw + dbFromPower(weight * (powerFromDb(Math.min(leadDb, 375)) - 1) + 1);
    mode.lossDb = band.powerDbw - blendDbw - mode.lowerDecileDb;
  }
  longModes.count = 1;
  findSignalStatistics(signal, circuit, longModes, band);
  signal.multipathProbability = 0;
  return signal;
}
