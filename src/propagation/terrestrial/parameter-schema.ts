// Apart from parameters.ts, so that worker threads, which check nothing, do not load zod.
import * as z from 'zod';
import { numberIn, oneOf } from '../../core/validate';
import type { ModelParameters, ParameterSpec } from './parameters';

export function parameterSchema(spec: ParameterSpec): z.ZodType<ModelParameters[string]> {
  if (spec.type === 'number') return numberIn(spec.min, spec.max, spec.unit);
  if (spec.type === 'switch') return z.boolean({ error: 'must be true or false' });
  if (spec.type === 'file') return z.string({ error: 'must be the text of a file' });
  const values = spec.options.map((option) => option.value);
  if (values.every((value) => typeof value === 'string')) return oneOf(values);
  return z.literal(values, { error: `must be one of ${values.join(', ')}` });
}
