import { LAYER_E, LAYER_ES, LAYER_F2 } from '../../../propagation/hf/mode-code';
import type { Circuit } from '../../../propagation/hf/voacap/circuit';
import { predictBand } from '../../../propagation/hf/voacap/predict';
import type { VoacapBand } from '../../../propagation/hf/voacap/system';

/** Predicts a prepared circuit at one frequency, and writes the results in the order of `OUTPUT_NAMES`. */
export function predictOutputs(row: Float64Array, circuit: Circuit, band: VoacapBand): void {
  const signal = predictBand(circuit, band);
  const { mode } = signal;
  const { mufs, noise } = circuit;
  let i = 0;
  row[i++] = circuit.mufMHz;
  row[i++] = circuit.fotMHz;
  row[i++] = circuit.hpfMHz;
  row[i++] = mufs[LAYER_ES].mufMHz;
  row[i++] = Math.min(mufs[LAYER_E].mufMHz, mufs[LAYER_F2].mufMHz);
  row[i++] = mode === circuit.longModes.all[0] ? 1 : 0;
  row[i++] = mode.hops;
  row[i++] = mode.layer;
  row[i++] = mode.rxLayer;
  row[i++] = mode.elevationDeg;
  row[i++] = mode.rxElevationDeg;
  row[i++] = mode.virtualHeightKm;
  row[i++] = mode.delayMs;
  row[i++] = mode.mufDay;
  row[i++] = mode.txGainDbi;
  row[i++] = mode.rxGainDbi;
  row[i++] = signal.fieldStrengthDbuVm;
  row[i++] = signal.receivedPowerDbw;
  row[i++] = noise.medianDbw + band.rxEfficiencyDb;
  row[i++] = noise.lowerDb;
  row[i++] = noise.upperDb;
  row[i++] = signal.snrDbHz;
  row[i++] = signal.signalLowerDecileDb;
  row[i++] = signal.signalUpperDecileDb;
  row[i++] = signal.snrLowerDecileDb;
  row[i++] = signal.snrUpperDecileDb;
  row[i++] = signal.reliability;
  row[i++] = signal.requiredPowerGainDb;
  row[i++] = signal.multipathProbability;
  row[i] = signal.serviceProbability;
}
