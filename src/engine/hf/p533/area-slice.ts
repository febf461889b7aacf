import type { SharedValues } from '../../../compute/cpu/task-runner';
import type { LatLon } from '../../../geo/sphere';
import { type P533BandInputs, prepareBand } from '../../../propagation/hf/p533/band';
import type { SolvedCircuit } from '../../../propagation/hf/p533/circuit';
import { type IonosphereInputs, P533Ionosphere } from '../../../propagation/hf/p533/ionosphere';
import type { MonthData } from '../../../propagation/hf/p533/month';
import { P533Solver } from '../../../propagation/hf/p533/solver';
import type { CircuitSlice } from '../slices';
import { warmUpReceivers } from './jit-warm-up';
import { assessCircuit, P533_QUANTITIES, type P533Quantity, type ReceiverRequirements } from './quantities';

/** The circuits from one transmitter to a grid of receivers, numbered `row * lons.length + column`. */
export interface P533Area {
  tx: LatLon;
  longPath: boolean;
  lats: Float64Array;
  lons: Float64Array;
  bands: readonly P533BandInputs[];
  requirements: ReceiverRequirements;
  quantities: readonly P533Quantity[];
}

/** Consecutive receivers at one hour. Its results go by band, then by receiver, then by quantity. */
export interface P533AreaSlice extends CircuitSlice {
  ionosphere: IonosphereInputs;
}

/** The receivers of a slice times the bands must fit one GPU dispatch. */
export interface P533AreaBatch {
  area: P533Area;
  month: MonthData;
  slices: readonly P533AreaSlice[];
}

export function areaReceiver({ lats, lons }: Pick<P533Area, 'lats' | 'lons'>, index: number): LatLon {
  return { lat: lats[Math.floor(index / lons.length)], lon: lons[index % lons.length] };
}

/** The results of a slice, filled row by row. */
export class QuantityTable {
  readonly values: Float64Array;
  private readonly readers: readonly (typeof P533_QUANTITIES)[P533Quantity][];
  private readonly requirements: ReceiverRequirements;

  constructor({ quantities, bands, requirements }: P533Area, receivers: number) {
    this.requirements = requirements;
    this.readers = quantities.map((name) => P533_QUANTITIES[name]);
    this.values = new Float64Array(bands.length * receivers * quantities.length);
  }

  write(row: number, solved: SolvedCircuit): void {
    const { readers, values } = this;
    const assessed = assessCircuit(solved, this.requirements);
    for (let i = 0; i < readers.length; i++) values[row * readers.length + i] = readers[i](assessed);
  }
}

/** The CPU thread's task. It solves any warm-up receivers first, into a row that the first real one overwrites. */
export function solveAreaSlice(slice: P533AreaSlice, shared: SharedValues): Float64Array {
  const { first, count } = slice;
  const area = shared.get('p533Area') as P533Area;
  const month = shared.get('p533Month') as MonthData;
  const ionosphere = new P533Ionosphere(month, slice.ionosphere);
  const solver = new P533Solver(ionosphere);
  const bands = area.bands.map((band) => prepareBand(month.coefficients, band));
  const table = new QuantityTable(area, count);
  const warmUps = warmUpReceivers('area', count, area.tx);
  for (let i = -warmUps.length; i < count; i++) {
    solver.preparePath(area.tx, i < 0 ? warmUps[warmUps.length + i] : areaReceiver(area, first + i), area.longPath);
    for (let band = 0; band < bands.length; band++) {
      solver.solveBand(bands[band]);
      const solved = { ionosphere, circuit: solver.circuit, frequencyMHz: bands[band].frequencyMHz };
      table.write(band * count + Math.max(i, 0), solved);
    }
  }
  return table.values;
}
