import type { LatLon } from '../../../geo/sphere';
import type { HfCoefficients } from '../../../propagation/hf/coefficients';
import type { IonosphereConditions } from '../../../propagation/hf/voacap/ionosphere';
import type { SystemParameters, VoacapBand } from '../../../propagation/hf/voacap/system';

/** VOACAP's outputs for a circuit at one frequency, in the order in which both back ends write them. */
export const OUTPUT_NAMES = [
  'mufMHz',
  'fotMHz',
  'hpfMHz',
  'esMufMHz',
  /** The lower of the MUFs of the E and F2 layers. */
  'lowerMufMHz',
  /** 1 where the long model gives the result, alone or blended. */
  'isLong',
  /** Of the most reliable mode, as are the next nine. 0 where there is none. */
  'hops',
  'layer',
  'rxLayer',
  'elevationDeg',
  'rxElevationDeg',
  'virtualHeightKm',
  'delayMs',
  'mufDay',
  'txGainDbi',
  'rxGainDbi',
  'fieldStrengthDbuVm',
  'receivedPowerDbw',
  /** In 1 Hz, as the receiving antenna delivers it. */
  'noiseDbw',
  'noiseLowerDecileDb',
  'noiseUpperDecileDb',
  'snrDbHz',
  'signalLowerDecileDb',
  'signalUpperDecileDb',
  'snrLowerDecileDb',
  'snrUpperDecileDb',
  'reliability',
  'requiredPowerGainDb',
  'multipathProbability',
  'serviceProbability',
] as const;
export type OutputName = (typeof OUTPUT_NAMES)[number];

/** One transmitter at one hour, with its frequencies. */
export interface VoacapRun {
  coefficients: HfCoefficients;
  conditions: IonosphereConditions;
  system: SystemParameters;
  tx: LatLon;
  /** Every run of a batch has the same number. */
  bands: readonly VoacapBand[];
  /** The latitude and local time of `Circuit.stalePoint`. */
  stalePoint?: readonly [number, number];
}

/** The circuits from each run to each of its receivers, numbered `run * receiversPerRun + receiver`. */
export interface VoacapBatch<Wanted extends OutputName = OutputName> {
  runs: readonly VoacapRun[];
  /** Latitudes and longitudes in turn: one set that the runs share, or a set for each. */
  receivers: Float64Array;
  receiversPerRun: number;
  outputs: readonly Wanted[];
}

/** Index `(run * bands + band) * receiversPerRun + receiver`. */
export type OutputArrays<Wanted extends OutputName = OutputName> = Record<Wanted, Float32Array>;

/** One circuit's results at one frequency. */
export type VoacapOutputs = Record<OutputName, number>;

export function outputsAt<Name extends OutputName>(arrays: OutputArrays<Name>, index: number): Record<Name, number> {
  const outputs = {} as Record<Name, number>;
  for (const name in arrays) outputs[name] = arrays[name][index];
  return outputs;
}
