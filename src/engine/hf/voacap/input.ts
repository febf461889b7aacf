import * as z from 'zod';
import { dbFromPower } from '../../../core/math';
import { integerIn, latitude, longitude, numberIn } from '../../../core/validate';
import { sunspotNumberSchema } from '../../../project/hf';
import { manMadeNoiseSchema, voacapOptionsSchema } from '../../../project/hf-voacap';
import { flagSchema } from '../../../project/site';
import { isotropicTable } from '../../../propagation/hf/antennas/gain-table';
import type { HfCoefficients } from '../../../propagation/hf/coefficients';
import { manMadeNoise, variantFlags } from '../../../propagation/hf/voacap/system';
import type { VoacapRun } from './batch';

export const voacapFrequencyMHz = numberIn(1, 55, 'MHz');

/** All but the places and the frequency. The antennas are of constant gain. */
export const voacapSettingsSchema = z.strictObject({
  longPath: flagSchema.default(false),
  month: integerIn(1, 12),
  hourUtc: numberIn(0, 24, 'hours'),
  ssn: sunspotNumberSchema,
  txPowerW: numberIn(0.001, 1e9, 'W').default(1000),
  txGainDbi: numberIn(-60, 40, 'dBi').default(0),
  rxGainDbi: numberIn(-60, 40, 'dBi').default(0),
  requiredSnrDbHz: numberIn(-100, 300, 'dB-Hz').default(73),
  requiredReliabilityPct: numberIn(1, 99, '%').default(90),
  ...voacapOptionsSchema.shape,
  manMadeNoiseDbw3MHz: manMadeNoiseSchema.default(-145),
});

/** One circuit at one hour and frequency. */
export const voacapInputSchema = z.strictObject({
  txLat: latitude,
  txLon: longitude,
  rxLat: latitude,
  rxLon: longitude,
  frequencyMHz: voacapFrequencyMHz,
  ...voacapSettingsSchema.shape,
});

export type VoacapInput = z.output<typeof voacapInputSchema>;

export function runFromInput(input: VoacapInput, coefficients: HfCoefficients): VoacapRun {
  const { ssn, hourUtc, fprob, frequencyMHz, rxEfficiencyDb } = input;
  const gains = { txAntenna: isotropicTable(input.txGainDbi), rxAntenna: isotropicTable(input.rxGainDbi) };
  return {
    coefficients,
    conditions: { ssn, hourUtc, foF2Map: input.coefficients, fprob, foF2OverrideMHz: 0 },
    system: {
      longPath: input.longPath,
      minElevationDeg: input.minElevationDeg,
      blendsModels: true,
      ...variantFlags(input.absorption),
      ...manMadeNoise(input.manMadeNoiseDbw3MHz),
      unlimitedNoiseSpread: false,
      requiredSnrDbHz: input.requiredSnrDbHz,
      requiredReliabilityPct: input.requiredReliabilityPct,
      multipathPowerToleranceDb: input.multipathPowerToleranceDb,
      multipathDelayToleranceMs: input.multipathDelayToleranceMs,
    },
    tx: { lat: input.txLat, lon: input.txLon },
    bands: [{ frequencyMHz, powerDbw: dbFromPower(input.txPowerW), ...gains, rxEfficiencyDb }],
  };
}
