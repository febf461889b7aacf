import type { Notice } from '../../core/task';
import type { Raster } from '../../geo/grid';
import type { HfLayerId } from '../../project/layers';

export interface HfMapOptions {
  /** While something is dragged: a grid coarse enough to come within a frame, unless the whole map is at hand. */
  preview?: boolean;
}

export interface HfMap {
  layer: HfLayerId;
  /** In the layer's unit. NaN where there is no value: no signal, no open band, no single mode. */
  raster: Raster;
  /** For `bestBand` and `mode`: what the values stand for, in the order of a legend. */
  categories?: { value: number; name: string }[];
  /** The grid is coarser than the settings ask. */
  preview: boolean;
  notices: Notice[];
}

/** One frequency at one hour. The levels are NaN where no mode carries a signal. */
export interface HfReception {
  frequencyMHz: number;
  reliabilityPct: number;
  snrDb: number;
  fieldStrengthDbuVm: number;
  receivedPowerDbm: number;
  sUnits: number;
  noiseDb: number;
  /** "2F2", "Ground wave", "Many hops" or "None". */
  mode: string;
  /** NaN where the model names no single mode. */
  elevationDeg: number;
}

export interface HfCircuitHour {
  hourUtc: number;
  mufMHz: number;
  fotMHz: number;
  hpfMHz: number;
  /** The lowest frequency that has the required reliability, or null if none has. */
  lufMHz: number | null;
  /** One for each of the circuit's `frequenciesMHz`. */
  spectrum: HfReception[];
  /** One for each band of the band plan. */
  bands: HfReception[];
  /** Index in `bands` of the most reliable, or null if all are closed. */
  bestBand: number | null;
}

/** A whole day of one circuit. */
export interface HfCircuit {
  /** Along the short or the long path, as chosen; so are the bearings. */
  distanceKm: number;
  txBearingDeg: number;
  rxBearingDeg: number;
  frequenciesMHz: number[];
  /** From 0 to 23 UTC. */
  hours: HfCircuitHour[];
  notices: Notice[];
}
