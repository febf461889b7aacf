import { validate } from '../../core/validate';
import { loadHfCoefficients } from '../../propagation/hf/coefficients';
import { COLUMNS, rowAt } from '../hf/voacap/batch';
import { runOf, type VoacapInput, voacapInputSchema } from '../hf/voacap/input';
import { describeRow } from '../hf/voacap/prediction';
import { runBatch } from '../hf/voacap/run';
import type { Prediction, Predictor } from './predictor';

export const voacapPredictor: Predictor<VoacapInput> = {
  parse: (input) => validate(voacapInputSchema, input),

  async run(inputs, compute): Promise<Prediction[]> {
    const runs = await Promise.all(
      inputs.map(async (input) => runOf(input, await loadHfCoefficients(compute.loadData, input.month))),
    );
    const receivers = Float64Array.from(inputs.flatMap(({ rxLat, rxLon }) => [rxLat, rxLon]));
    const results = await runBatch({ runs, receivers, receiversPerRun: 1, columns: COLUMNS }, compute, {});
    return inputs.map((input, i) => describeRow(input, rowAt(results, i)));
  },
};
