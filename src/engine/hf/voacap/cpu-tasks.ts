import { Circuit, prepareCircuit } from '../../../propagation/hf/voacap/circuit';
import { makeIonosphere } from '../../../propagation/hf/voacap/ionosphere';
import { OUTPUT_NAMES, type VoacapRun } from './batch';
import { writeOutputs } from './outputs';

/** Consecutive circuits of a batch, with all that they need. */
export interface CircuitsInput {
  runs: readonly VoacapRun[];
  /** How many receivers each run has here. */
  counts: readonly number[];
  /** Latitude and longitude of each circuit's receiver. */
  receivers: Float64Array;
  /** Indices in `COLUMNS`, ascending. */
  columns: readonly number[];
}

const row = new Float64Array(OUTPUT_NAMES.length);

let kept: Circuit | undefined;

function circuitFor({ coefficients, conditions, system, stalePoint = [0, 0] }: VoacapRun): Circuit {
  const ionosphere = makeIonosphere(coefficients, conditions);
  kept ??= new Circuit(ionosphere, system);
  kept.ionosphere = ionosphere;
  kept.system = system;
  [kept.stalePoint.latDeg, kept.stalePoint.localTimeH] = stalePoint;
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
        writeOutputs(row, circuit, run.bands[band]);
        for (let c = 0; c < columns.length; c++) values[c * stride + band * circuits + index] = row[columns[c]];
      }
    }
  }
  return values;
}
