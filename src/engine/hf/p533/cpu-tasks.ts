import type { SharedValues } from '../../../compute/cpu/task-runner';
import { wrapSignedDeg } from '../../../core/math';
import { cellCentre, cellCount, type Grid } from '../../../geo/grid';
import type { LatLon } from '../../../geo/sphere';
import { MANY_HOPS, NO_MODE } from '../../../propagation/hf/mode-code';
import { Band } from '../../../propagation/hf/p533/band';
import type { MonthData } from '../../../propagation/hf/p533/month';
import { Sky } from '../../../propagation/hf/p533/sky';
import { Solver } from '../../../propagation/hf/p533/solver';
import { BLEND_FROM_KM, type Circuit } from '../../../propagation/hf/p533/state';
import { primingPlaces } from './prime';
import { type MapJob, MODE_CODES, type Slice, valuesPerPath } from './slices';

export { surveySlice } from './survey-slice';

function modeOf({ distanceKm, dominant }: Circuit): number {
  if (distanceKm > BLEND_FROM_KM) return MANY_HOPS;
  return dominant < 0 ? NO_MODE : MODE_CODES[dominant];
}

/** Writes one path's column of a slice, from `start` down in steps of `stride`. */
function putPath(solver: Solver, bands: readonly Band[], values: Float32Array, start: number, stride: number): void {
  const { circuit } = solver;
  const { basicMufMHz, noise } = circuit;
  values[start] = basicMufMHz;
  values[start + stride] = (basicMufMHz * circuit.muf90MHz) / circuit.muf50MHz;
  values[start + 2 * stride] = (basicMufMHz * circuit.muf10MHz) / circuit.muf50MHz;
  for (let band = 0; band < bands.length; band++) {
    const i = start + valuesPerPath(band) * stride;
    solver.tune(bands[band]);
    values[i] = circuit.fieldDbuVm;
    values[i + stride] = circuit.receivedPowerDbw;
    values[i + 2 * stride] = circuit.snrDbHz;
    values[i + 3 * stride] = circuit.snrUpperDb;
    values[i + 4 * stride] = circuit.snrLowerDb;
    values[i + 5 * stride] = noise.totalDb;
    values[i + 6 * stride] = noise.totalUpperDb;
    values[i + 7 * stride] = noise.totalLowerDb;
    values[i + 8 * stride] = circuit.rxElevationDeg;
    values[i + 9 * stride] = modeOf(circuit);
  }
}

function centreOf(grid: Grid, cell: number): LatLon {
  const { lat, lon } = cellCentre(grid, cell % grid.columns, Math.floor(cell / grid.columns));
  return { lat, lon: Math.abs(lon) <= 180 ? lon : wrapSignedDeg(lon) };
}

/** The twin of shaders/passes/p533-map.wgsl. */
export function mapSlice({ first, count }: Slice, shared: SharedValues): Float32Array {
  const job = shared.get('p533Job') as MapJob;
  const month = shared.get('p533Month') as MonthData;
  const { grid, tx, longPath } = job;
  const cells = cellCount(grid);
  const bands = job.bands.map((inputs) => new Band(month.coefficients, inputs));
  const values = new Float32Array(count * valuesPerPath(bands.length));
  for (let i = 0; i < count; ) {
    const solver = new Solver(new Sky(month, job.skies[Math.floor((first + i) / cells)]));
    for (const rx of primingPlaces('map', count, tx)) {
      solver.trace(tx, rx, longPath);
      putPath(solver, bands, values, i, count);
    }
    for (let cell = (first + i) % cells; cell < cells && i < count; cell++, i++) {
      solver.trace(tx, centreOf(grid, cell), longPath);
      putPath(solver, bands, values, i, count);
    }
  }
  return values;
}
