import type { LatLon } from '../../../geo/sphere';
import { Band, type BandInputs } from '../../../propagation/hf/p533/band';
import type { MonthData } from '../../../propagation/hf/p533/month';
import { Sky, type SkyInputs } from '../../../propagation/hf/p533/sky';
import { Solver } from '../../../propagation/hf/p533/solver';
import type { SharedValues } from '../../cpu/tasks';
import { prime } from './prime';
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

/** Makes the function that writes one row of results. */
export function rowWriter({ quantities }: Survey, values: Float64Array): (row: number, found: Solved) => void {
  const readers = quantities.map((name) => QUANTITIES[name]);
  return (row, found) => {
    for (let i = 0; i < readers.length; i++) values[row * readers.length + i] = readers[i](found);
  };
}

export function surveySlice({ first, count, sky: inputs }: SurveySlice, shared: SharedValues): Float64Array {
  const survey = shared.get('p533Survey') as Survey;
  const month = shared.get('p533Month') as MonthData;
  const sky = new Sky(month, inputs);
  const solver = new Solver(sky);
  const bands = survey.bands.map((band) => new Band(month.coefficients, band));
  const values = new Float64Array(bands.length * count * survey.quantities.length);
  const write = rowWriter(survey, values);
  const solve = (rx: LatLon, i = 0): void => {
    solver.trace(survey.tx, rx, survey.longPath);
    for (let band = 0; band < bands.length; band++) {
      solver.tune(bands[band]);
      write(band * count + i, solved(sky, solver.circuit, bands[band].frequencyMHz, survey.reception));
    }
  };
  prime('survey', count, solve);
  for (let i = 0; i < count; i++) solve(receiverOf(survey, first + i), i);
  return values;
}
