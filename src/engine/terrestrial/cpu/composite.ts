import { dbFromPower, powerFromDb } from '../../../core/math';
import { indexIn, overlap, type Patch } from '../../../geo/lattice';
import { WHY } from '../../../project/layers';
import { patternLossDb } from '../../../propagation/antenna';
import { channelOverlap, normalShare } from '../../../propagation/link-budget';
import { STATUS } from '../../../propagation/terrestrial/status';
import { type Beam, type Composition, RULE, type Scene } from '../composite-input';
import { blankCanvas, type Canvas } from '../coverage-buffers';
import { AZIMUTH_STEP_DEG, ELEVATION_STEP_DEG, LOSS_STEP_DB } from '../packed-loss';
import { NO_SERVER } from '../results';

/** Bits that any site sets for a cell, not just the strongest. */
const FROM_ANY = STATUS.anyClear | STATUS.noTerrain;

type RowWork = (
  scene: Scene<Int32Array>,
  field: Int32Array,
  server: number,
  canvas: Canvas,
  from: number,
  to: number,
  length: number,
) => void;

function signalDbm(beam: Beam, loss: number, direction: number): number {
  const patternDb = patternLossDb(
    beam.antenna,
    (direction & 0xffff) * AZIMUTH_STEP_DEG,
    (direction >> 16) * ELEVATION_STEP_DEG,
  );
  return Math.fround(beam.peakDbm - patternDb - (loss >> 8) * LOSS_STEP_DB);
}

/** Keeps the stronger of this sector and what the cell holds. Counts working links in `values` when asked to. */
const compete: RowWork = ({ beams, composition }, field, server, canvas, from, to, length) => {
  const { values, powerDbm, lossDb, server: servers, status } = canvas;
  const beam = beams[server];
  const countFromDbm = composition.rule === RULE.COUNT ? composition.thresholdDbm : Number.POSITIVE_INFINITY;
  for (let i = to, word = 2 * from; i < to + length; i++, word += 2) {
    const loss = field[word];
    if ((loss & STATUS.reached) === 0) {
      status[i] |= servers[i] === NO_SERVER ? loss : loss & FROM_ANY;
      continue;
    }
    const dbm = signalDbm(beam, loss, field[word + 1]);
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
const interfere: RowWork = ({ beams, composition }, field, server, canvas, from, to, length) => {
  const { values, powerDbm, server: servers } = canvas;
  const beam = beams[server];
  for (let i = to, word = 2 * from; i < to + length; i++, word += 2) {
    if ((field[word] & STATUS.reached) === 0 || servers[i] === server) continue;
    const serving = beams[servers[i]];
    const apartKHz = 1000 * (beam.wholeMHz - serving.wholeMHz) + (beam.restKHz - serving.restKHz);
    const share = channelOverlap(apartKHz, composition.bandwidthKHz);
    if (share > 0) values[i] += share * powerFromDb(signalDbm(beam, field[word], field[word + 1]) - powerDbm[i]);
  }
};

function forEachRow(work: RowWork, scene: Scene<Int32Array>, area: Patch, canvas: Canvas): void {
  for (const { field, patch, servers } of scene.members) {
    const part = overlap(patch, area);
    for (let row = part?.row ?? 0; part && row < part.row + part.rows; row++) {
      const from = indexIn(patch, part.column, row);
      const to = indexIn(canvas.patch, part.column, row);
      for (const server of servers) work(scene, field, server, canvas, from, to, part.columns);
    }
  }
}

function whyOf(status: number): number {
  if (status & STATUS.outOfRange) return WHY.outOfRange;
  if ((status & STATUS.reached) === 0) return status & STATUS.noTerrain ? WHY.noTerrain : Number.NaN;
  if (status & STATUS.building) return WHY.building;
  if (status & STATUS.clear) return WHY.lineOfSight;
  return status & STATUS.troposcatter ? WHY.troposcatter : WHY.diffraction;
}

/** The value of a cell that a sector reaches. `gathered` is its count or its interference. */
function servedValue(
  composition: Composition,
  { powerDbm, lossDb, server, status }: Canvas,
  i: number,
  gathered: number,
): number {
  switch (composition.rule) {
    case RULE.LOSS:
      return lossDb[i];
    case RULE.SIGHT:
      return status[i] & STATUS.anyClear ? 1 : 0;
    case RULE.SERVER:
      return powerDbm[i] >= composition.thresholdDbm ? server[i] : Number.NaN;
    case RULE.SINR: {
      const noiseDb = composition.noiseDbm - powerDbm[i];
      return -dbFromPower(powerFromDb(noiseDb) + composition.load * gathered);
    }
    case RULE.PROBABILITY:
      return 100 * normalShare((powerDbm[i] - composition.sensitivityDbm) / composition.shadowingDb);
    case RULE.DIFFERENCE:
      return powerDbm[i] - composition.thresholdDbm;
    default:
      return gathered;
  }
}

function finishRow({ composition, beams }: Scene<Int32Array>, canvas: Canvas, first: number, end: number): void {
  const { values, powerDbm, lossDb, server, status } = canvas;
  const { rule } = composition;
  for (let i = first; i < end; i++) {
    if (server[i] === NO_SERVER) {
      powerDbm[i] = Number.NaN;
      lossDb[i] = Number.NaN;
      values[i] = rule === RULE.WHY ? whyOf(status[i]) : Number.NaN;
    } else if (rule === RULE.SHIFTED_POWER) values[i] = powerDbm[i] + beams[server[i]].shiftDb;
    else values[i] = rule === RULE.WHY ? whyOf(status[i]) : servedValue(composition, canvas, i, values[i]);
  }
}

function draw(scene: Scene<Int32Array>, area: Patch, canvas: Canvas): void {
  const { rule } = scene.composition;
  const starts = Array.from({ length: area.rows }, (_, i) => indexIn(canvas.patch, area.column, area.row + i));
  for (const start of starts) {
    canvas.server.fill(NO_SERVER, start, start + area.columns);
    canvas.status.fill(0, start, start + area.columns);
    if (rule === RULE.COUNT || rule === RULE.SINR) canvas.values.fill(0, start, start + area.columns);
  }
  forEachRow(compete, scene, area, canvas);
  if (rule === RULE.SINR) forEachRow(interfere, scene, area, canvas);
  for (const start of starts) finishRow(scene, canvas, start, start + area.columns);
}

/** Where one scenario does not reach, the other's margin above zero is what was won or lost. */
function changeDb(nowDb: number, beforeDb: number, status: number): number {
  if (!Number.isNaN(nowDb + beforeDb) || status & STATUS.noTerrain) return nowDb - beforeDb;
  return Number.isNaN(beforeDb) ? Math.max(nowDb, 0) : -Math.max(beforeDb, 0);
}

/** Redraws one area of a map from the sites' fields. The twin is `passes/composite.wgsl`. */
export function composite(
  scene: Scene<Int32Array>,
  baseline: Scene<Int32Array> | undefined,
  area: Patch,
  canvas: Canvas,
): void {
  draw(scene, area, canvas);
  if (!baseline) return;
  const before = blankCanvas(area);
  draw(baseline, area, before);
  for (let row = 0, j = 0; row < area.rows; row++) {
    const start = indexIn(canvas.patch, area.column, area.row + row);
    for (let i = start; i < start + area.columns; i++, j++) {
      canvas.values[i] = changeDb(canvas.values[i], before.values[j], canvas.status[i] | before.status[j]);
    }
  }
}
