import type { LatLon } from '../../../geo/sphere';
import type { HfCoefficients } from '../../../propagation/hf/coefficients';
import type { IonosphereConditions } from '../../../propagation/hf/voacap/ionosphere';
import type { SystemParameters, VoacapBand } from '../../../propagation/hf/voacap/system';

/** What can be asked of a circuit at one frequency, in the order in which both back ends list it. */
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

/** One transmitter under one ionosphere. */
export interface VoacapRun {
  coefficients: HfCoefficients;
  conditions: IonosphereConditions;
  system: SystemParameters;
  tx: LatLon;
  /** Every run of a batch has as many. */
  bands: readonly VoacapBand[];
  /** The latitude and local time of `Circuit.stalePoint`. */
  stalePoint?: readonly [number, number];
}

/** Each run to each of its receivers. Circuit `run * receiversPerRun + i` ends at `receivers[circuit % their number]`. */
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

export function outputsAt<Wanted extends OutputName>(
  results: OutputArrays<Wanted>,
  index: number,
): Pick<VoacapOutputs, Wanted> {
  const row = {} as Pick<VoacapOutputs, Wanted>;
  for (const column in results) row[column] = results[column][index];
  return row;
}

/** Circuits `start` to before `end` of a batch. */
export interface BatchSlice {
  start: number;
  end: number;
}

export function splitBatch({ runs, receiversPerRun }: VoacapBatch, circuitsEach: number): BatchSlice[] {
  const circuits = runs.length * receiversPerRun;
  return Array.from({ length: Math.ceil(circuits / circuitsEach) }, (_, i) => ({
    start: i * circuitsEach,
    end: Math.min((i + 1) * circuitsEach, circuits),
  }));
}

/** Files a slice's values, which come by column in the order of `COLUMNS`, then by band, then by circuit. */
export function storeBatchSlice(
  results: Partial<OutputArrays>,
  batch: VoacapBatch,
  { start, end }: BatchSlice,
  values: Float32Array,
): void {
  const { receiversPerRun } = batch;
  const bands = batch.runs[0].bands.length;
  let from = 0;
  for (const target of OUTPUT_NAMES.map((column) => results[column])) {
    for (let band = 0; target && band < bands; band++) {
      for (let circuit = start; circuit < end; ) {
        const run = Math.floor(circuit / receiversPerRun);
        const count = Math.min(end, (run + 1) * receiversPerRun) - circuit;
        target.set(values.subarray(from, from + count), (run * (bands - 1) + band) * receiversPerRun + circuit);
        from += count;
        circuit += count;
      }
    }
  }
}
