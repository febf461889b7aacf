import type { Compute } from '../../compute/compute';

/** One flat record of results, with the unit in each name. */
export type Prediction = Record<string, number | string | boolean | null>;

/** Single predictions by one model, on the same code as the map. */
export interface Predictor<Input = unknown> {
  /** Checks one input and fills in its defaults, or throws an `InputError` that names the field. */
  parse(input: unknown): Input;
  /** One answer for each input, in order, from `compute.gpu` when there is one. An `Error` refuses that input alone. */
  run(inputs: readonly Input[], compute: Compute): Promise<(Prediction | Error)[]>;
}
