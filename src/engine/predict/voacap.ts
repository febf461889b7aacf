import { validate } from '../../core/validate';
import { loadHfCoefficients } from '../../propagation/hf/coefficients';
import { OUTPUT_NAMES, outputsAt } from '../hf/voacap/batch';
import { runFromInput, type VoacapInput, voacapInputSchema } from '../hf/voacap/input';
import { toPrediction } from '../hf/voacap/prediction';
import { runBatch } from '../hf/voacap/run-batch';
import type { Prediction, Predictor } from './predictor';

export const voacapPredictor: Predictor<VoacapInput> = {
  parse: (input) => validate(voacapInputSchema, input),

  async run(inputs, compute): Promise<Prediction[]> {
    const runs = await Promise.all(
      inputs.map(async (input) => runFromInput(input, await loadHfCoefficients(compute.loadData, input.month))),
    );
    const receivers = Float64Array.from(inputs.flatMap(({ rxLat, rxLon }) => [rxLat, rxLon]));
    const results = await runBatch({ runs, receivers, receiversPerRun: 1, outputs: OUTPUT_NAMES }, compute, {});
    return inputs.map((input, i) => toPrediction(input, outputsAt(results, i)));
  },
};
