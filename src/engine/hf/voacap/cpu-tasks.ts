import { Circuit, prepareCircuit } from '../../../propagation/hf/voacap/circuit';
import { makeSky } from '../../../propagation/hf/voacap/sky';
import { COLUMNS, type Run } from './batch';
import { fillRow } from './row';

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
        fillRow(row, circuit, run.bands[band]);
        for (let c = 0; c < columns.length; c++) values[c * stride + band * circuits + index] = row[columns[c]];
      }
    }
  }
  return values;
}
