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
export class P533Band {
  readonly frequencyMHz: number;
  /** 20 log10 of the frequency. */
  readonly frequencyDb: number;
  /** From field strength to the power that an isotropic antenna takes from it. P.533-14 §6. */
  readonly apertureDb: number;
  readonly powerDbKw: number;
  readonly txAntenna: GainTable;
  readonly rxAntenna: GainTable;
  readonly noise: NoiseBand;

  constructor(coefficients: HfCoefficients, inputs: P533BandInputs) {
    this.frequencyMHz = inputs.frequencyMHz;
    this.frequencyDb = 20 * Math.log10(inputs.frequencyMHz);
    this.apertureDb = apertureDb(inputs.frequencyMHz);
    this.powerDbKw = inputs.powerDbKw;
    this.txAntenna = inputs.txAntenna;
    this.rxAntenna = inputs.rxAntenna;
    this.noise = new NoiseBand(coefficients, inputs.frequencyMHz, inputs.manMadeNoise);
  }
}

/** P.533-14 §6. */
export function apertureDb(frequencyMHz: number): number {
  return -20 * Math.log10(frequencyMHz) - 107.2;
}
