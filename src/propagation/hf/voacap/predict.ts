import { dbFromPower, powerFromDb } from '../../../core/math';
import type { LatLon } from '../../../geo/sphere';
import { LAYER_E } from '../mode-code';
import { type Circuit, LONG_FROM_KM, longFromKm, SHORT_TO_KM } from './circuit';
import { sampleIonosphere } from './control-point';
import { generateIonogram } from './ionogram';
import { combineLayers } from './layers';
import { findLongMode } from './long-model';
import { findMufs } from './muf';
import { findNoise, locateNoise } from './noise';
import { tracePath } from './path';
import { findPathLoss } from './path-loss';
import { buildProfile } from './profile';
import { scanLength } from './reflectrix';
import { findSignalStatistics, multipathProbability, NO_MULTIPATH, NO_SIGNAL_LOSS_DB } from './reliability';
import type { ModeList, SignalStatistics, VoacapMode } from './results';
import { findShortModes } from './short-model';
import type { VoacapBand } from './system';

/** Combines the control points into profiles, and picks the weaker end. VOACAP's IONSET and SELMOD. */
function arrangeProfiles(circuit: Circuit): void {
  const { points, profiles } = circuit;
  const last = circuit.path.pointCount - 1;
  circuit.profileCount = (last >> 1) + 1;
  for (let i = 0; i < circuit.profileCount; i++) {
    combineLayers(profiles[i], points[2 * i], points[last === 4 ? i + 1 : last >> 1]);
  }
  const tx = profiles[0];
  const rx = profiles[circuit.profileCount - 1];
  const f2LeadMHz = tx.f2CriticalMHz - rx.f2CriticalMHz;
  const rxIsWeaker = Math.abs(f2LeadMHz) > 0.01 ? f2LeadMHz > 0 : tx.foEMHz > rx.foEMHz;
  circuit.controlling = rxIsWeaker ? circuit.profileCount - 1 : 0;
  circuit.ionograms[0].layers = tx;
  circuit.ionograms[1].layers = rx;
  circuit.ionogram = circuit.ionograms[rxIsWeaker ? 1 : 0];
}

/**
 * Does all that does not depend on the frequency. `predictBand` then takes any number of frequencies. VOACAP's HFMUFS
 * and the start of LUFFY.
 */
export function prepareCircuit(circuit: Circuit, tx: LatLon, rx: LatLon): void {
  const { path, system, ionosphere } = circuit;
  tracePath(path, tx, rx, system.longPath);
  for (let i = 0; i < path.pointCount; i++) sampleIonosphere(circuit.points[i], ionosphere, path.points[i]);
  arrangeProfiles(circuit);
  buildProfile(circuit.ionogram.profile, circuit.ionogram.layers);
  findMufs(circuit);
  for (let side = 0; side < 2; side++) {
    const ionogram = circuit.ionograms[side];
    const controls = ionogram === circuit.ionogram;
    if (!controls && path.distanceKm < longFromKm(system)) continue;
    if (!controls || ionogram.layers.foF1MHz > 0) buildProfile(ionogram.profile, ionogram.layers);
    generateIonogram(ionogram);
  }
  circuit.scanLength = scanLength(path.distanceKm, system.minElevationDeg);
  circuit.reflectrix.minElevationDeg = system.minElevationDeg;
  findPathLoss(circuit.pathLoss, circuit);
  locateNoise(circuit.noise, ionosphere, path.rxLat, path.rxLon);
}

/** Stands for the signal where the short model finds none, as right beside the transmitter above foF2. */
function addNoSignalMode(modes: ModeList): void {
  const mode = modes.all[modes.count++];
  mode.layer = mode.rxLayer = LAYER_E;
  mode.hops = mode.elevationDeg = mode.rxElevationDeg = mode.virtualHeightKm = mode.delayMs = mode.mufDay = 0;
  mode.txGainDbi = mode.rxGainDbi = mode.lowerDecileDb = mode.upperDecileDb = 0;
  mode.lossDb = NO_SIGNAL_LOSS_DB;
}

/**
 * Method 30 at one frequency: the short model to 7000 km and the long one from 10000 km. In between, the long model is
 * blended in, in watts at the lower decile, wherever it is the stronger. The result lasts until the next call. VOACAP's
 * LUFFY.
 */
export function predictBand(circuit: Circuit, band: VoacapBand): SignalStatistics {
  const { signal, modes, longModes } = circuit;
  const { distanceKm } = circuit.path;
  const fromKm = longFromKm(circuit.system);
  findNoise(circuit.noise, circuit, circuit.ionograms[1].layers.f2CriticalMHz, band.frequencyMHz);
  modes.count = 0;
  if (distanceKm <= SHORT_TO_KM) {
    findShortModes(circuit, band);
    if (modes.count === 0) addNoSignalMode(modes);
    findSignalStatistics(circuit, modes, band);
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
  findSignalStatistics(circuit, longModes, band);
  signal.multipathProbability = 0;
  return signal;
}

/** The modes that `predictBand` has just found: the short model's, and the long model's where it gave the result. */
export function listModes({ modes, longModes, signal }: Circuit): VoacapMode[] {
  const long = signal.mode === longModes.all[0] ? [signal.mode] : [];
  return [...modes.all.slice(0, modes.count), ...long].filter(({ hops }) => hops > 0);
}
