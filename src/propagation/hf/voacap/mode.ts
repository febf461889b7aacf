import { antennaGainDbi } from '../antennas/gain-table';
import { LAYER_E } from '../mode-code';
import type { Circuit } from './circuit';
import { groundLossDb } from './ground-loss';
import { LIGHT_KM_PER_MS } from './hop';
import type { ObliqueRay } from './reflectrix';
import type { VoacapBand } from './system';

/** Six rays for each of three numbers of hops, and two of sporadic E. */
export const MAX_MODES = 20;
/** No decile deviation greater than this has been observed. */
export const MAX_DECILE_DB = 25;

/** One way for the signal to arrive. The long model has one, with a layer and an elevation at each end. */
export class VoacapMode {
  hops = 0;
  layer = LAYER_E;
  rxLayer = LAYER_E;
  elevationDeg = 0;
  rxElevationDeg = 0;
  virtualHeightKm = 0;
  trueHeightKm = 0;
  delayMs = 0;
  freeSpaceLossDb = 0;
  absorptionPerHopDb = 0;
  deviativeLossPerHopDb = 0;
  groundLossPerBounceDb = 0;
  txGainDbi = 0;
  rxGainDbi = 0;
  /** From the transmitter's output to the receiver's input. */
  lossDb = 0;
  /** Fraction of days on which the frequency is below this mode's MUF. */
  mufDay = 0;
  lowerDecileDb = 0;
  upperDecileDb = 0;
  reliability = 0;
}

export class ModeList {
  readonly all = Array.from({ length: MAX_MODES }, () => new VoacapMode());
  count = 0;
}

/** Fills in what every mode of equal hops has: geometry, gains, spreading, and the losses of the path and ground. */
export function startMode(
  circuit: Circuit,
  band: VoacapBand,
  ray: ObliqueRay,
  hops: number,
  slantKm: number,
): VoacapMode {
  const { modes, path, pathLoss } = circuit;
  const mode = modes.all[modes.count++];
  mode.hops = hops;
  mode.layer = mode.rxLayer = ray.layer;
  mode.elevationDeg = mode.rxElevationDeg = ray.elevationDeg;
  mode.virtualHeightKm = ray.virtualHeightKm;
  mode.trueHeightKm = ray.trueHeightKm;
  mode.delayMs = slantKm / LIGHT_KM_PER_MS;
  mode.freeSpaceLossDb = 32.45 + 20 * Math.log10(slantKm * band.frequencyMHz);
  mode.groundLossPerBounceDb = hops > 1 ? groundLossDb(pathLoss.landFraction, ray.cosElevation, band.frequencyMHz) : 0;
  mode.txGainDbi = antennaGainDbi(band.txGains, path.txBearingDeg, ray.elevationDeg);
  mode.rxGainDbi = antennaGainDbi(band.rxGains, path.rxBearingDeg, ray.elevationDeg);
  const gainsDbi = mode.txGainDbi + mode.rxGainDbi;
  mode.lossDb = mode.freeSpaceLossDb + (hops - 1) * mode.groundLossPerBounceDb + pathLoss.excessDb - gainsDbi;
  return mode;
}
