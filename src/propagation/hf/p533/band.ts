import type { GainTable } from '../antennas/gain-table';
import type { HfCoefficients } from '../coefficients';
import type { ManMadeNoise } from '../man-made-noise';
import { NoiseBand } from '../noise';

/** A frequency and the stations that work on it. */
export interface P533BandInputs {
  frequencyMHz: number;
  powerDbKw: number;
  txAntenna: GainTable;
  rxAntenna: GainTable;
  manMadeNoise: ManMadeNoise;
}

/** What the circuits of one frequency have in common. */
export interface P533Band extends Omit<P533BandInputs, 'manMadeNoise'> {
  /** 20 log10 of the frequency. */
  frequencyDb: number;
  apertureDb: number;
  noise: NoiseBand;
}

export function prepareBand(coefficients: HfCoefficients, inputs: P533BandInputs): P533Band {
  const { frequencyMHz, powerDbKw, txAntenna, rxAntenna } = inputs;
  const frequencyDb = 20 * Math.log10(frequencyMHz);
  const noise = new NoiseBand(coefficients, frequencyMHz, inputs.manMadeNoise);
  return { frequencyMHz, powerDbKw, txAntenna, rxAntenna, frequencyDb, apertureDb: apertureDb(frequencyMHz), noise };
}

/** From field strength to the power that an isotropic antenna takes from it. P.533-14 §6. */
export function apertureDb(frequencyMHz: number): number {
  return -20 * Math.log10(frequencyMHz) - 107.2;
}
