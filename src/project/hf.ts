import * as z from 'zod';
import { integerIn, latitude, longitude, numberIn, oneOf } from '../core/validate';
import { GROUND_IDS } from '../propagation/hf/ground';
import { NOISE_IDS } from '../propagation/hf/man-made-noise';
import { hfAntennasSchema } from './hf-antenna';
import { EMISSION_MODES, HF_BAND_PLAN_IDS } from './hf-presets';
import { voacapOptionsSchema } from './hf-voacap';
import { HF_LAYER_IDS } from './layers';

export const HF_MODEL_IDS = ['p533', 'voacap'] as const;
export type HfModelId = (typeof HF_MODEL_IDS)[number];
export const HF_MODEL_NAMES: Readonly<Record<HfModelId, string>> = { p533: 'ITU-R P.533', voacap: 'VOACAP' };

export const hfFrequencySchema = numberIn(1, 30, 'MHz');
export const sunspotNumberSchema = numberIn(0, 311);

const stationSchema = z.strictObject({ name: z.string().max(200).default(''), lat: latitude, lon: longitude });

/** The HF part of a project. Every field has a default, so that `{}` is a working station in Geneva. */
export const hfSchema = z.strictObject({
  model: oneOf(HF_MODEL_IDS).default('p533'),
  transmitter: stationSchema.prefault({ name: 'Geneva', lat: 46.2, lon: 6.15 }),
  /** The far end of the circuit that is charted. */
  receiver: stationSchema.nullable().default(null),
  longPath: z.boolean().default(false),
  powerW: numberIn(0.001, 1e9, 'W').default(100),
  txAntennas: hfAntennasSchema.prefault({ main: { kind: 'dipole', heightM: 12 } }),
  rxAntennas: hfAntennasSchema.prefault({ main: { kind: 'dipole', heightM: 12 } }),
  frequencyMHz: hfFrequencySchema.default(14.1),
  bandPlan: oneOf(HF_BAND_PLAN_IDS).default('amateur'),
  bandwidthHz: numberIn(0.005, 3e6, 'Hz').default(EMISSION_MODES.cw.bandwidthHz),
  /** In `bandwidthHz`. A mode preset fills in the two. */
  requiredSnrDb: numberIn(-50, 200, 'dB').default(EMISSION_MODES.cw.requiredSnrDb),
  /** The lowest usable frequency is the lowest that is this reliable. */
  requiredReliabilityPct: numberIn(1, 99, '%').default(50),
  noise: oneOf(NOISE_IDS).default('rural'),
  month: integerIn(1, 12).default(3),
  hourUtc: integerIn(0, 23).default(18),
  /** `number` is the twelve-month smoothed R12 on the scale of the CCIR maps; `source` says where it came from. */
  sunspots: z
    .strictObject({ number: sunspotNumberSchema, source: z.string().max(300).default('typed in') })
    .prefault({ number: 100, source: 'example' }),
  /** For teaching: this foF2 everywhere, in place of the maps. */
  foF2OverrideMHz: numberIn(1, 20, 'MHz').nullable().default(null),
  /** What the ground wave runs over, or null for the sky wave alone. */
  ground: oneOf(GROUND_IDS).nullable().default('average'),
  layer: oneOf(HF_LAYER_IDS).default('reliability'),
  /** The map covers this far round the transmitter, or for null the world. */
  radiusKm: numberIn(1, 20_000, 'km').nullable().default(null),
  /** Side of a cell, or null for 1° on the world and a hundredth of a radius. */
  resolutionDeg: numberIn(0.0005, 30, 'degrees').nullable().default(null),
  /** Reproduces the slips of the ITU's program, which docs/hf.md lists. */
  referenceQuirks: z.boolean().default(false),
  voacap: voacapOptionsSchema.prefault({}),
});

export type HfSettings = z.output<typeof hfSchema>;
/** Settings of which any may be left to its default. */
export type HfSettingsInput = z.input<typeof hfSchema>;
