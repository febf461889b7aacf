import { dbFromPower, powerFromDb } from '../../../core/math';
import { type CellWindow, indexInWindow, rowStarts, windowIntersection } from '../../../geo/window';
import { patternLossDb } from '../../../propagation/antenna';
import { channelOverlap, normalCdf } from '../../../propagation/link-budget';
import { STATUS } from '../../../propagation/terrestrial/status';
import {
  type CompositeInput,
  type CompositeJob,
  LAYER_RULE,
  type LayerParams,
  type SectorParams,
} from '../composite-input';
import { type CoverageBuffers, emptyBuffers } from '../coverage-buffers';
import { AZIMUTH_STEP_DEG, ELEVATION_STEP_DEG, LOSS_STEP_DB } from '../packed-loss';
import { NO_SERVER, WHY } from '../results';

/** Bits that any site sets for a cell, not just the strongest. */
const FROM_ANY = STATUS.anyClear | STATUS.noTerrain;

type CpuInput = CompositeInput<Int32Array>;

/** One sector's pass over `length` cells, from index `from` in its path-loss grid and `to` in the buffers. */
type RowPass = (
  input: CpuInput,
  lossGrid: Int32Array,
  server: number,
  buffers: CoverageBuffers,
  from: number,
  to: number,
  length: number,
) => void;

function signalDbm(sector: SectorParams, loss: number, direction: number): number {
  const patternDb = patternLossDb(
    sector.antenna,
    (direction & 0xffff) * AZIMUTH_STEP_DEG,
    (direction >> 16) * ELEVATION_STEP_DEG,
  );
  return Math.fround(sector.peakDbm - patternDb - (loss >> 8) * LOSS_STEP_DB);
}

/** Keeps the stronger of this sector and what the cell holds. Counts working links in `values` when asked to. */
const bestServer: RowPass = ({ sectors, layerParams }, lossGrid, server, buffers, from, to, length) => {
  const { values, powerDbm, lossDb, server: servers, status } = buffers;
  const sector = sectors[server];
  const countFromDbm = layerParams.rule === LAYER_RULE.COUNT ? layerParams.thresholdDbm : Number.POSITIVE_INFINITY;
  for (let i = to, word = 2 * from; i < to + length; i++, word += 2) {
    const loss = lossGrid[word];
    if ((loss & STATUS.reached) === 0) {
      status[i] |= servers[i] === NO_SERVER ? loss : loss & FROM_ANY;
      continue;
    }
    const dbm = signalDbm(sector, loss, lossGrid[word + 1]);
    const seen = loss & STATUS.clear ? STATUS.anyClear : 0;
    if (dbm >= countFromDbm) values[i]++;
    if (servers[i] === NO_SERVER || dbm > powerDbm[i]) {
      powerDbm[i] = dbm;
      lossDb[i] = (loss >> 8) * LOSS_STEP_DB;
      servers[i] = server;
      status[i] = (status[i] & FROM_ANY) | seen | (loss & 0xff);
    } else status[i] |= seen;
  }
};

/** Adds to `values` this sector's power on the serving sector's channel, as a ratio to the serving signal. */
const interference: RowPass = ({ sectors, layerParams }, lossGrid, server, buffers, from, to, length) => {
  const { values, powerDbm, server: servers } = buffers;
  const sector = sectors[server];
  for (let i = to, word = 2 * from; i < to + length; i++, word += 2) {
    if ((lossGrid[word] & STATUS.reached) === 0 || servers[i] === server) continue;
    const serving = sectors[servers[i]];
    const apartKHz = 1000 * (sector.wholeMHz - serving.wholeMHz) + (sector.restKHz - serving.restKHz);
    const share = channelOverlap(apartKHz, layerParams.bandwidthKHz);
    if (share > 0)
      values[i] += share * powerFromDb(signalDbm(sector, lossGrid[word], lossGrid[word + 1]) - powerDbm[i]);
  }
};

function forEachRow(work: RowPass, input: CpuInput, area: CellWindow, buffers: CoverageBuffers): void {
  for (const { lossGrid, window, servers } of input.sources) {
    const part = windowIntersection(window, area);
    for (let row = part?.row ?? 0; part && row < part.row + part.rows; row++) {
      const from = indexInWindow(window, part.column, row);
      const to = indexInWindow(buffers.window, part.column, row);
      for (const server of servers) work(input, lossGrid, server, buffers, from, to, part.columns);
    }
  }
}

function propagationMechanism(status: number): number {
  if (status & STATUS.outOfRange) return WHY.outOfRange;
  if ((status & STATUS.reached) === 0) return status & STATUS.noTerrain ? WHY.noTerrain : Number.NaN;
  if (status & STATUS.building) return WHY.building;
  if (status & STATUS.clear) return WHY.lineOfSight;
  return status & STATUS.troposcatter ? WHY.troposcatter : WHY.diffraction;
}

/** The value of a cell that a sector reaches. `gathered` is what the passes summed: servers, or interference. */
function servedValue(
  layerParams: LayerParams,
  { powerDbm, lossDb, server, status }: CoverageBuffers,
  i: number,
  gathered: number,
): number {
  switch (layerParams.rule) {
    case LAYER_RULE.LOSS:
      return lossDb[i];
    case LAYER_RULE.SIGHT:
      return status[i] & STATUS.anyClear ? 1 : 0;
    case LAYER_RULE.SERVER:
      return powerDbm[i] >= layerParams.thresholdDbm ? server[i] : Number.NaN;
    case LAYER_RULE.WHY:
      return propagationMechanism(status[i]);
    case LAYER_RULE.SINR: {
      const noiseDb = layerParams.noiseDbm - powerDbm[i];
      return -dbFromPower(powerFromDb(noiseDb) + layerParams.load * gathered);
    }
    case LAYER_RULE.PROBABILITY:
      return 100 * normalCdf((powerDbm[i] - layerParams.sensitivityDbm) / layerParams.shadowingDb);
    case LAYER_RULE.DIFFERENCE:
      return powerDbm[i] - layerParams.thresholdDbm;
    default:
      return gathered;
  }
}

function layerValueRow({ layerParams, sectors }: CpuInput, buffers: CoverageBuffers, first: number, end: number): void {
  const { values, powerDbm, lossDb, server, status } = buffers;
  const { rule } = layerParams;
  for (let i = first; i < end; i++) {
    if (server[i] === NO_SERVER) {
      powerDbm[i] = Number.NaN;
      lossDb[i] = Number.NaN;
      values[i] = rule === LAYER_RULE.WHY ? propagationMechanism(status[i]) : Number.NaN;
    } else if (rule === LAYER_RULE.SHIFTED_POWER) values[i] = powerDbm[i] + sectors[server[i]].shiftDb;
    else values[i] = servedValue(layerParams, buffers, i, values[i]);
  }
}

function compositeScenario(input: CpuInput, area: CellWindow, buffers: CoverageBuffers): void {
  const { rule } = input.layerParams;
  const starts = rowStarts(buffers.window, area);
  for (const start of starts) {
    buffers.server.fill(NO_SERVER, start, start + area.columns);
    buffers.status.fill(0, start, start + area.columns);
    if (rule === LAYER_RULE.COUNT || rule === LAYER_RULE.SINR) buffers.values.fill(0, start, start + area.columns);
  }
  forEachRow(bestServer, input, area, buffers);
  if (rule === LAYER_RULE.SINR) forEachRow(interference, input, area, buffers);
  for (const start of starts) layerValueRow(input, buffers, start, start + area.columns);
}

/** Where one scenario does not reach, the other's margin above zero is what was won or lost. */
function changeDb(nowDb: number, beforeDb: number, status: number): number {
  if (!Number.isNaN(nowDb + beforeDb) || status & STATUS.noTerrain) return nowDb - beforeDb;
  return Number.isNaN(beforeDb) ? Math.max(nowDb, 0) : -Math.max(beforeDb, 0);
}

/** Computes one area of a map from the sites' path-loss grids. The twin is `engine/composite.wgsl`. */
export function composite({ input, baseline, buffers }: CompositeJob<Int32Array>, area: CellWindow): void {
  compositeScenario(input, area, buffers);
  if (!baseline) return;
  const before = emptyBuffers(area);
  compositeScenario(baseline, area, before);
  for (let row = 0, j = 0; row < area.rows; row++) {
    const start = indexInWindow(buffers.window, area.column, area.row + row);
    for (let i = start; i < start + area.columns; i++, j++) {
      buffers.values[i] = changeDb(buffers.values[i], before.values[j], buffers.status[i] | before.status[j]);
    }
  }
}
