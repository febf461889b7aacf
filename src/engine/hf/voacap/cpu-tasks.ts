import { Circuit } from '../../../propagation/hf/voacap/circuit';
import { makeIonosphere } from '../../../propagation/hf/voacap/ionosphere';
import { prepareCircuit } from '../../../propagation/hf/voacap/predict';
import { OUTPUT_NAMES, type VoacapRun } from './batch';
import { predictOutputs } from './outputs';

/** Consecutive circuits of a batch, with all that they need. */
export interface CircuitsInput {
  runs: readonly VoacapRun[];
  /** For each run, the index after its last circuit. */
  ends: readonly number[];
  /** Latitude and longitude of each circuit's receiver. */
  receivers: Float64Array;
  /** Indices in `OUTPUT_NAMES`, ascending. */
  outputs: readonly number[];
}

const row = new Float64Array(OUTPUT_NAMES.length);

let workspace: Circuit | undefined;

function circuitFor({ coefficients, conditions, system, stalePoint = [0, 0] }: VoacapRun): Circuit {
  const ionosphere = makeIonosphere(coefficients, conditions);
  workspace ??= new Circuit(ionosphere, system);
  workspace.ionosphere = ionosphere;
  workspace.system = system;
  [workspace.stalePoint.latDeg, workspace.stalePoint.localTimeH] = stalePoint;
  return workspace;
}

/** The CPU thread's task, and the twin of shaders/passes/voacap.wgsl. Values go by output, then band, then circuit. */
export function predictCircuits({ runs, ends, receivers, outputs }: CircuitsInput): Float32Array {
  const circuits = receivers.length / 2;
  const stride = runs[0].bands.length * circuits;
  const values = new Float32Array(outputs.length * stride);
  const rx = { lat: Number.NaN, lon: Number.NaN };
  let index = 0;
  for (const [r, run] of runs.entries()) {
    const circuit = circuitFor(run);
    for (; index < ends[r]; index++) {
      rx.lat = receivers[2 * index];
      rx.lon = receivers[2 * index + 1];
      prepareCircuit(circuit, run.tx, rx);
      for (let band = 0; band < run.bands.length; band++) {
        predictOutputs(row, circuit, run.bands[band]);
        for (let c = 0; c < outputs.length; c++) values[c * stride + band * circuits + index] = row[outputs[c]];
      }
    }
  }
  return values;
}
