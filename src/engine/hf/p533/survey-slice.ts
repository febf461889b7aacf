import type { SharedValues } from '../../../compute/cpu/task-runner';
import type { LatLon } from '../../../geo/sphere';
import { Band, type BandInputs } from '../../../propagation/hf/p533/band';
import type { MonthData } from '../../../propagation/hf/p533/month';
import { Sky, type SkyInputs } from '../../../propagation/hf/p533/sky';
import { Solver } from '../../../propagation/hf/p533/solver';
import { primingPlaces } from './prime';
import { QUANTITIES, type QuantityName, type Reception, type Solved, solved } from './quantities';
import type { Slice } from './slices';

/** Chosen quantities of the circuits to a lattice of receivers, counted as `row * lons.length + column`. */
export interface Survey {
  tx: LatLon;
  longPath: boolean;
  lats: Float64Array;
  lons: Float64Array;
  bands: readonly BandInputs[];
  reception: Reception;
  quantities: readonly QuantityName[];
}

/** A run of receivers under one sky. Its results go by band, then by receiver, then by quantity. */
export interface SurveySlice extends Slice {
  sky: SkyInputs;
}

export function receiverOf({ lats, lons }: Pick<Survey, 'lats' | 'lons'>, index: number): LatLon {
  return { lat: lats[Math.floor(index / lons.length)], lon: lons[index % lons.length] };
}

/** The results of a slice, filled row by row. */
export class SurveyTable {
  readonly values: Float64Array;
  private readonly readers: readonly ((found: Solved) => number)[];

  constructor({ quantities, bands }: Survey, receivers: number) {
    this.readers = quantities.map((name) => QUANTITIES[name]);
    this.values = new Float64Array(bands.length * receivers * quantities.length);
  }

  write(row: number, found: Solved): void {
    const { readers, values } = this;
    for (let i = 0; i < readers.length; i++) values[row * readers.length + i] = readers[i](found);
  }
}

export function surveySlice({ first, count, sky: inputs }: SurveySlice, shared: SharedValues): Float64Array {
  const survey = shared.get('p533Survey') as Survey;
  const month = shared.get('p533Month') as MonthData;
  const sky = new Sky(month, inputs);
  const solver = new Solver(sky);
  const bands = survey.bands.map((band) => new Band(month.coefficients, band));
  const table = new SurveyTable(survey, count);
  const { values } = table;
  const primers = primingPlaces('survey', count, survey.tx);
  for (let i = -primers.length; i < count; i++) {
    solver.trace(survey.tx, i < 0 ? primers[primers.length + i] : receiverOf(survey, first + i), survey.longPath);
    for (let band = 0; band < bands.length; band++) {
      solver.tune(bands[band]);
      table.write(
        band * count + Math.max(i, 0),
        solved(sky, solver.circuit, bands[band].frequencyMHz, survey.reception),
      );
    }
  }
  return values;
}
