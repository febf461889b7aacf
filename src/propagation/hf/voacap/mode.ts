import { antennaGainDbi } from '../antennas/gain-table';
import type { Circuit } from './circuit';
import { groundLossDb } from './ground-loss';
import { LIGHT_KM_PER_MS } from './hop';
import type { ObliqueRay, VoacapMode } from './results';
import type { VoacapBand } from './system';

/** No decile deviation greater than this has been observed. */
export const MAX_DECILE_DB = 25;

/** Adds a mode with its geometry, gains, and free-space, ground and excess losses. VOACAP's REGMOD and ESMOD. */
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
  mode.txGainDbi = antennaGainDbi(band.txAntenna, path.txBearingDeg, ray.elevationDeg);
  mode.rxGainDbi = antennaGainDbi(band.rxAntenna, path.rxBearingDeg, ray.elevationDeg);
  const gainsDbi = mode.txGainDbi + mode.rxGainDbi;
  mode.lossDb = mode.freeSpaceLossDb + (hops - 1) * mode.groundLossPerBounceDb + pathLoss.excessDb - gainsDbi;
  return mode;
}
