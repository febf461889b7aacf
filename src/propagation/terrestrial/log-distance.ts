import { freeSpaceLossDb } from './free-space';
import type { CurveModel } from './model';

/** Free space out to the reference distance, then ten times the exponent in dB a decade. */
export const logDistance: CurveModel<{ frequencyMHz: number; exponent: number; referenceM: number }> = {
  kind: 'curve',
  shader: { file: 'terrestrial/log-distance.wgsl', name: 'logDistance' },
  setUp: ({ frequencyMHz }, { exponent, referenceM }) => ({
    frequencyMHz,
    exponent: +exponent,
    referenceM: +referenceM,
  }),
  lossDb: ({ frequencyMHz, exponent, referenceM }, distanceM) =>
    freeSpaceLossDb(frequencyMHz, Math.min(distanceM, referenceM)) +
    10 * exponent * Math.log10(Math.max(distanceM / referenceM, 1)),
};
