import { LAYER_E, LAYER_ES, LAYER_F2 } from '../../../propagation/hf/mode-code';
import { Circuit, prepareCircuit } from '../../../propagation/hf/voacap/circuit';
import { predictBand } from '../../../propagation/hf/voacap/predict';
import { makeSky } from '../../../propagation/hf/voacap/sky';
import type { Band } from '../../../propagation/hf/voacap/system';
import { COLUMNS, type Run } from './batch';

/** Consecutive circuits of a batch, with all that they need. */
export interface CircuitsInput {
  runs: readonly Run[];
  /** How many receivers each run has here. */
  counts: readonly number[];
  /** Latitude and longitude of each circuit's receiver. */
  receivers: Float64Array;
  /** Indices in `COLUMNS`, ascending. */
  columns: readonly number[];
}

const row = new Float64Array(COLUMNS.length);

/** In the order of `COLUMNS`. */
function fillRow(circuit: Circuit, band: Band): void {
  const reception = predictBand(circuit, band);
  const { mode } = reception;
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
  row[i++] = reception.fieldStrengthDbuVm;
  row[i++] = reception.receivedPowerDbw;
  row[i++] = noise.medianDbw + band.rxEfficiencyDb;
  row[i++] = noise.lowerDb;
  row[i++] = noise.upperDb;
  row[i++] = reception.snrDbHz;
  row[i++] = reception.signalLowerDecileDb;
  row[i++] = reception.signalUpperDecileDb;
  row[i++] = reception.snrLowerDecileDb;
  row[i++] = reception.snrUpperDecileDb;
  row[i++] = reception.reliability;
  row[i++] = reception.requiredPowerGainDb;
  row[i++] = reception.multipathProbability;
  row[i] = reception.serviceProbability;
}

let kept: Circuit | undefined;

function circuitFor({ coefficients, conditions, system, leftover = [0, 0] }: Run): Circuit {
  const sky = makeSky(coefficients, conditions);
  kept ??= new Circuit(sky, system);
  kept.sky = sky;
  kept.system = system;
  [kept.leftoverPoint.latDeg, kept.leftoverPoint.localTimeH] = leftover;
  return kept;
}

/** The values as `fileSlice` takes them. */
export function predictCircuits({ runs, counts, receivers, columns }: CircuitsInput): Float32Array {
  const circuits = receivers.length / 2;
  const stride = runs[0].bands.length * circuits;
  const values = new Float32Array(columns.length * stride);
  const rx = { lat: Number.NaN, lon: Number.NaN };
  let index = 0;
  for (const [r, run] of runs.entries()) {
    const circuit = circuitFor(run);
    for (const end = index + counts[r]; index < end; index++) {
      rx.lat = receivers[2 * index];
      rx.lon = receivers[2 * index + 1];
      prepareCircuit(circuit, run.tx, rx);
      for (let band = 0; band < run.bands.length; band++) {
        fillRow(circuit, run.bands[band]);
        for (let c = 0; c < columns.length; c++) values[c * stride + band * circuits + index] = row[columns[c]];
      }
    }
  }
  return values;
}
