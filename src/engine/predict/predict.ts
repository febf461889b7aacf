import * as z from 'zod';
import type { Compute } from '../../compute/compute';
import { InputError, isInputError } from '../../core/errors';
import { validate } from '../../core/validate';
import type { Prediction, Predictor } from './predictor';
import { PREDICTORS } from './registry';

const requestSchema = z.object(
  {
    model: z.string({ error: 'must be the name of a model' }),
    input: z.record(z.string(), z.unknown(), { error: 'must be an object' }),
  },
  { error: 'expected an object with "model" and "input"' },
);

interface Group {
  predictor: Predictor;
  inputs: unknown[];
  positions: number[];
}

async function loadPredictor(model: string): Promise<Predictor> {
  if (Object.hasOwn(PREDICTORS, model)) return PREDICTORS[model]();
  throw new InputError(`model: there is no "${model}"; the models are ${Object.keys(PREDICTORS).join(', ')}`);
}

function toPrediction(answer: Prediction | Error): Prediction {
  if (answer instanceof Error) return { error: answer.message };
  const broken = Object.entries(answer).find(([, value]) => typeof value === 'number' && !Number.isFinite(value));
  return broken ? { error: `the model has no finite ${broken[0]} for this input` } : answer;
}

/**
 * Answers each `{model, input}` request, in order. A bad request gives `{error}` and does not stop the others.
 *
 * @example
 * ```ts
 * const input = { frequencyMHz: 900, distanceKm: 5, txHeightM: 30, rxHeightM: 1.5, environment: 'suburban' };
 * const [answer] = await predict([{ model: 'hata', input }], compute);
 * console.log(answer.error ?? answer.pathLossDb);
 * ```
 */
export async function predict(requests: readonly unknown[], compute: Compute): Promise<Prediction[]> {
  const answers = new Array<Prediction | Error>(requests.length);
  const groups = new Map<string, Group>();
  for (const [position, request] of requests.entries()) {
    try {
      const { model, input } = validate(requestSchema, request);
      const group = groups.get(model) ?? { predictor: await loadPredictor(model), inputs: [], positions: [] };
      group.inputs.push(group.predictor.parse(input));
      group.positions.push(position);
      groups.set(model, group);
    } catch (error) {
      if (!isInputError(error)) throw error;
      answers[position] = error;
    }
  }
  for (const { predictor, inputs, positions } of groups.values()) {
    for (const [i, answer] of (await predictor.run(inputs, compute)).entries()) answers[positions[i]] = answer;
  }
  return answers.map(toPrediction);
}
