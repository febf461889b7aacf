import type { SharedValues } from '../../../compute/cpu/task-runner';
import { wrapSignedDeg } from '../../../core/math';
import { cellCentreAt, cellCount, type Grid } from '../../../geo/grid';
import type { LatLon } from '../../../geo/sphere';
import { MANY_HOPS, NO_MODE } from '../../../propagation/hf/mode-code';
import { type P533Band, prepareBand } from '../../../propagation/hf/p533/band';
import { BLEND_FROM_KM, MODE_CODES, type P533Circuit } from '../../../propagation/hf/p533/circuit';
import { P533Ionosphere } from '../../../propagation/hf/p533/ionosphere';
import type { MonthData } from '../../../propagation/hf/p533/month';
import { P533Solver } from '../../../propagation/hf/p533/solver';
import type { CircuitSlice } from '../slices';
import { warmUpReceivers } from './jit-warm-up';
import { type P533MapRequest, valuesPerPath } from './map-request';

export { solveAreaSlice } from './area-slice';

function dominantModeCode({ distanceKm, dominant }: P533Circuit): number {
  if (distanceKm > BLEND_FROM_KM) return MANY_HOPS;
  return dominant < 0 ? NO_MODE : MODE_CODES[dominant];
}

/** Writes one path's column of a slice, from `start` down in steps of `stride`. */
function writePath(solver: P533Solver, bands: P533Band[], values: Float32Array, start: number, stride: number): void {
  const { circuit } = solver;
  const { basicMufMHz, noise } = circuit;
  values[start] = basicMufMHz;
  values[start + stride] = (basicMufMHz * circuit.muf90MHz) / circuit.muf50MHz;
  values[start + 2 * stride] = (basicMufMHz * circuit.muf10MHz) / circuit.muf50MHz;
  for (let band = 0; band < bands.length; band++) {
    const i = start + valuesPerPath(band) * stride;
    solver.solveBand(bands[band]);
    values[i] = circuit.fieldDbuVm;
    values[i + stride] = circuit.receivedPowerDbw;
    values[i + 2 * stride] = circuit.snrDbHz;
    values[i + 3 * stride] = circuit.snrUpperDb;
    values[i + 4 * stride] = circuit.snrLowerDb;
    values[i + 5 * stride] = noise.totalDb;
    values[i + 6 * stride] = noise.totalUpperDb;
    values[i + 7 * stride] = noise.totalLowerDb;
    values[i + 8 * stride] = circuit.rxElevationDeg;
    values[i + 9 * stride] = dominantModeCode(circuit);
  }
}

function cellReceiver(grid: Grid, cell: number): LatLon {
  const { lat, lon } = cellCentreAt(grid, cell);
  return { lat, lon: Math.abs(lon) <= 180 ? lon : wrapSignedDeg(lon) };
}

/** The twin of shaders/passes/p533-map.wgsl. */
export function solveMapSlice({ first, count }: CircuitSlice, shared: SharedValues): Float32Array {
  const map = shared.get('p533Map') as P533MapRequest;
  const month = shared.get('p533Month') as MonthData;
  const { grid, tx, longPath } = map;
  const cells = cellCount(grid);
  const bands = map.bands.map((inputs) => prepareBand(month.coefficients, inputs));
  const values = new Float32Array(count * valuesPerPath(bands.length));
  for (let i = 0; i < count; ) {
    const solver = new P533Solver(new P533Ionosphere(month, map.ionospheres[Math.floor((first + i) / cells)]));
    for (const rx of warmUpReceivers('map', count, tx)) {
      solver.preparePath(tx, rx, longPath);
      writePath(solver, bands, values, i, count);
    }
    for (let cell = (first + i) % cells; cell < cells && i < count; cell++, i++) {
      solver.preparePath(tx, cellReceiver(grid, cell), longPath);
      writePath(solver, bands, values, i, count);
    }
  }
  return values;
}
