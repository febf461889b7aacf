import * as z from 'zod';
import { numberIn, oneOf } from '../core/validate';
import { ABSORPTION_VARIANTS, FOF2_MAPS } from '../propagation/hf/voacap/system';

export const manMadeNoiseSchema = numberIn(-250, -50, 'dBW/Hz');

const requiredLayer = numberIn(0.1, 10);
const optionalLayer = numberIn(0, 10).refine((factor) => factor === 0 || factor >= 0.01, 'must be 0 or at least 0.01');

/** The settings that only VOACAP reads. */
export const voacapOptionsSchema = z.strictObject({
  absorption: oneOf(ABSORPTION_VARIANTS).default('W'),
  coefficients: oneOf(FOF2_MAPS).default('CCIR'),
  /** Factors on the critical frequencies of E, F1, F2 and sporadic E. 0 turns F1 or sporadic E off. */
  fprob: z
    .tuple([requiredLayer, optionalLayer, requiredLayer, optionalLayer], { error: 'must be a list of four factors' })
    .default([1, 1, 1, 0]),
  minElevationDeg: numberIn(0, 80, 'degrees').default(0.1),
  /** In place of the noise class. */
  manMadeNoiseDbw3MHz: manMadeNoiseSchema.nullable().default(null),
  /** What the receiving antenna's own loss takes off the noise. Its gain already holds the loss for the signal. */
  rxEfficiencyDb: numberIn(-100, 0, 'dB').default(0),
  multipathPowerToleranceDb: numberIn(0, 100, 'dB').default(3),
  multipathDelayToleranceMs: numberIn(0, 100, 'ms').default(0.1),
});

export type VoacapOptions = z.output<typeof voacapOptionsSchema>;
