import * as z from 'zod';
import { integerIn } from '../../core/validate';
import { hfFrequencySchema } from '../../project/hf';
import { flagSchema } from '../../project/site';
import { findNoiseId, NOISE_ENVIRONMENTS, NOISE_IDS } from '../../propagation/hf/man-made-noise';

const error = `must be one of ${NOISE_IDS.join(', ').toUpperCase()}`;

export const flag = flagSchema.default(false);

/** The inputs that P.533 and P.372 share. */
export const NOISE_FIELDS = {
  /** It has no effect: the sunspot number stands for the year. */
  year: integerIn(1900, 2100).optional(),
  month: integerIn(1, 12),
  hourUtc: integerIn(0, 23),
  frequencyMHz: hfFrequencySchema,
  manMadeNoise: z
    .string({ error })
    .refine((name) => findNoiseId(name) !== undefined, { error })
    .transform((name) => NOISE_ENVIRONMENTS[findNoiseId(name) ?? 'rural'])
    .prefault('RURAL'),
  referenceQuirks: flag,
};
