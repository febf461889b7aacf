import * as z from 'zod';
import { integerIn, numberIn, oneOf } from '../core/validate';
import { POLARIZATIONS } from '../propagation/link-budget';
import { ENVIRONMENTS } from '../propagation/terrestrial/auto';
import { LINK_LIMITS } from '../propagation/terrestrial/model';
import { parameterSchema } from '../propagation/terrestrial/parameter-schema';
import type { ModelParameters } from '../propagation/terrestrial/parameters';
import { DIFFRACTION_IDS, MAP_MODEL_IDS, MODEL_IDS, MODELS, type ModelId } from '../propagation/terrestrial/registry';
import { labelSchema } from './site';

/** Land-cover classes are numbered below this. */
export const MAX_COVER_CLASSES = 16;

function chosenParameters(id: ModelId): z.ZodType {
  const fields = Object.entries(MODELS[id].parameters).map(([name, spec]) => [name, parameterSchema(spec).optional()]);
  return z.strictObject(Object.fromEntries(fields)).optional();
}

const parametersSchema = z.strictObject(
  Object.fromEntries(MODEL_IDS.map((id) => [id, chosenParameters(id)])),
) as z.ZodType<Partial<Record<ModelId, ModelParameters>>>;

export const propagationSchema = z.strictObject({
  model: oneOf(['auto', ...MAP_MODEL_IDS]).default('auto'),
  /** What `auto` chooses by, with the frequency. */
  environment: oneOf(ENVIRONMENTS).default('rural'),
  /** Added to a model that does not look at terrain itself. */
  diffraction: oneOf(['none', ...DIFFRACTION_IDS]).default('none'),
  /** Further losses, such as foliage. */
  addOns: z
    .array(oneOf(MODEL_IDS.filter((id) => MODELS[id].addOn)))
    .max(8)
    .default([]),
  kFactor: numberIn(...LINK_LIMITS.kFactor).default(4 / 3),
  polarization: oneOf(POLARIZATIONS).default('vertical'),
  /** By model: those that differ from the registry's initial values. */
  parameters: parametersSchema.default({}),
});

/** A correction fitted to measurements: loss + offset + slope · log10(km) + (weight − 1) · terrain loss + class. */
export const calibrationSchema = z.strictObject({
  label: labelSchema,
  /** The name of what it was fitted to, as the map gave it. */
  model: labelSchema,
  offsetDb: numberIn(-200, 200, 'dB').default(0),
  slopeDbPerDecade: numberIn(-200, 200, 'dB').default(0),
  diffractionWeight: numberIn(-10, 10).default(1),
  /** By the land-cover class at the receiver. */
  coverDb: z
    .array(numberIn(-200, 200, 'dB'))
    .max(MAX_COVER_CLASSES)
    .default([]),
  fit: z
    .strictObject({
      points: integerIn(0, 1e9),
      rmsBeforeDb: numberIn(0, 1000, 'dB'),
      heldOutRmsDb: numberIn(0, 1000, 'dB'),
    })
    .optional(),
});

export type Propagation = z.output<typeof propagationSchema>;
export type Calibration = z.output<typeof calibrationSchema>;
