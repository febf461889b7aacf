import type { Compute } from '../../compute/compute';
import type { Task } from '../../core/task';
import { cellCount, type Grid } from '../../geo/grid';
import type { HfSettings } from '../../project/hf';

/** Circuits from the transmitter to the centre of every cell, at each hour and frequency. */
export interface SignalRequest {
  /** Its own `hourUtc`, `frequencyMHz` and `receiver` play no part. */
  settings: HfSettings;
  grid: Grid;
  hoursUtc: readonly number[];
  frequenciesMHz: readonly number[];
}

/** Quantities of a path, at index `hour * cells + cell`. */
export const PATH_QUANTITIES = ['mufMHz', 'fotMHz', 'hpfMHz'] as const;

/**
 * Quantities of a signal from 1 kW, at index `(hour * frequencies + frequency) * cells + cell`.
 * Both antennas are counted. The `Upper` and `Lower` ones are decile deviations, and positive.
 */
export const SIGNAL_QUANTITIES = [
  'fieldDbuVm',
  'receivedPowerDbw',
  /** In a bandwidth of 1 Hz. */
  'snrDbHz',
  'snrUpperDb',
  'snrLowerDb',
  /** Over kT0b. */
  'noiseDb',
  'noiseUpperDb',
  'noiseLowerDb',
  /** At the transmitter. Valid where `mode` names a number of hops, or with the model's `hasLongPathElevation`. */
  'elevationDeg',
  /** A code of src/propagation/hf/mode-code.ts. */
  'mode',
] as const;

export type HfSignals = Record<(typeof PATH_QUANTITIES)[number] | (typeof SIGNAL_QUANTITIES)[number], Float32Array>;

export function emptySignals({ grid, hoursUtc, frequenciesMHz }: Omit<SignalRequest, 'settings'>): HfSignals {
  const paths = cellCount(grid) * hoursUtc.length;
  return Object.fromEntries([
    ...PATH_QUANTITIES.map((name) => [name, new Float32Array(paths)]),
    ...SIGNAL_QUANTITIES.map((name) => [name, new Float32Array(paths * frequenciesMHz.length)]),
  ]);
}

/** A sky-wave model. The engine adds the cache, the power, the ground wave and the layers. */
export interface HfModel {
  /** The settings that `signals` reads, as JSON: it is not run again until they change. */
  inputs(settings: HfSettings): unknown;
  /** From `compute.gpu` when there is one, in slices between which `task` can stop it. */
  signals(request: SignalRequest, compute: Compute, task: Task): Promise<HfSignals>;
  /** Share of days on which an SNR with these decile deviations, and a median `marginDb` above the need, suffices. */
  reliabilityPct(marginDb: number, upperDb: number, lowerDb: number): number;
  /** Whether the model gives a take-off angle on long paths too, where it names no single mode. */
  hasLongPathElevation?: boolean;
}
