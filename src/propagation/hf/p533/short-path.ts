import { dbFromPower, powerFromDb } from '../../../core/math';
import { antennaGainDbi } from '../antennas/gain-table';
import { locate, Point } from '../great-circle';
import { absorptionFactor, penetrationFactor } from './absorption';
import { auroralLossDb, auroralTime, LONGEST_SHORT_HOP_KM } from './auroral-loss';
import type { Band } from './band';
import { E_LAYER_KM, Hop } from './hop';
import { END_POINTS_FROM_KM, f2HeightKm } from './muf';
import type { Path } from './path';
import { mayBeScreened, screeningMHz } from './screening';
import {
  type Circuit,
  E_MODES,
  F2_MODES,
  FIRST_HOP,
  hopsOfMode,
  MID_PATH,
  MODES,
  NEAR_RX,
  NEAR_TX,
  NO_SIGNAL_DB,
} from './state';

/** Lz of P.533-14 eq. (18): what the other terms leave out. */
export const OTHER_LOSS_DB = 9.14;
const GROUND_LOSS_DB = 2;
const MOST_CROSSINGS = 2 * F2_MODES;

/** P.533-14 §5.2.2, in the form of the ITU's program: it steps by 5 or 8 dB at the MUF. */
function aboveMufLossDb(isE: boolean, distanceKm: number, excess: number): number {
  if (excess <= 0) return 0;
  if (isE) return Math.min(46 * Math.sqrt(excess) + 5, 58);
  return distanceKm <= 3000 ? Math.min(36 * Math.sqrt(excess) + 5, 60) : Math.min(70 * excess + 8, 80);
}

/** Beyond dmax, the height where foF2 is least. The ITU's program leaves the point near the transmitter out. */
function reflectionHeightKm({ points, distanceKm, dmaxKm }: Circuit): number {
  let lowest = points[MID_PATH];
  if (distanceKm > dmaxKm)
    for (let i = FIRST_HOP; i <= NEAR_RX; i++) if (points[i].foF2MHz < lowest.foF2MHz) lowest = points[i];
  return f2HeightKm(lowest);
}

/** The mode-by-mode field strength of P.533-14 §5.2. */
export class ShortPathModel {
  /** Where each mode passes 90 km: the absorption factor there, and the reciprocal of foE. */
  private readonly absorptions = new Float64Array(MODES * MOST_CROSSINGS);
  private readonly perFoEMHz = new Float64Array(MODES * MOST_CROSSINGS);
  private readonly crossings = new Float64Array(2 * MOST_CROSSINGS);
  private readonly hop = new Hop();
  private readonly point = new Point();
  /** Means over the control points, set by `average`. */
  private verticalGyroMHz = Number.NaN;
  private auroralLossDb = Number.NaN;

  constructor(private readonly path: Path) {}

  /** All that does not depend on frequency, for the modes that have a MUF. */
  trace(circuit: Circuit): void {
    const { distanceKm, dmaxKm, modes } = circuit;
    const { hop, path } = this;
    const f2Km = reflectionHeightKm(circuit);
    let averagedFor = -1;
    for (let index = 0; index < MODES; index++) {
      const mode = modes[index];
      const hops = hopsOfMode(index);
      const isE = index < E_MODES;
      mode.slantKm = 0;
      if (mode.mufMHz === 0 || (!isE && hops === circuit.fewestF2Hops && distanceKm / hops > dmaxKm)) continue;
      const withHopPoints = !isE && distanceKm > dmaxKm;
      const isLongHop = distanceKm / hops > LONGEST_SHORT_HOP_KM;
      const kind = (withHopPoints ? 2 : 0) + (isLongHop ? 1 : 0);
      if (kind !== averagedFor) this.average(circuit, withHopPoints, isLongHop);
      averagedFor = kind;
      hop.span(path.angle / hops, isE ? E_LAYER_KM : f2Km);
      mode.slantKm = hops * hop.slantKm;
      mode.elevationDeg = hop.elevationDeg();
      mode.cosIncidence = hop.cosIncidence(E_LAYER_KM);
      mode.verticalGyroMHz = this.verticalGyroMHz;
      // P.533-14 eq. (18).
      const spreadingDb = 32.45 + 2 * dbFromPower(mode.slantKm);
      mode.steadyLossDb = spreadingDb + GROUND_LOSS_DB * (hops - 1) + this.auroralLossDb + OTHER_LOSS_DB;
      this.traceCrossings(index, hops);
    }
  }

  /** Over the one, three or five control points of P.533-14 table 1. */
  private average({ points, distanceKm }: Circuit, withHopPoints: boolean, isLongHop: boolean): void {
    const { sky } = this.path;
    const time = auroralTime(sky, points[MID_PATH].lon);
    const from = distanceKm <= END_POINTS_FROM_KM ? MID_PATH : NEAR_TX;
    let count = 0;
    let gyroMHz = 0;
    let lossDb = 0;
    for (let i = from; i <= NEAR_RX - from; i += withHopPoints ? 1 : 2, count++) {
      gyroMHz += points[i].verticalGyroMHz;
      lossDb += auroralLossDb(sky, points[i], time, isLongHop);
    }
    this.verticalGyroMHz = gyroMHz / count;
    this.auroralLossDb = lossDb / count;
  }

  private traceCrossings(index: number, hops: number): void {
    const { path, point, crossings } = this;
    this.hop.findCrossings(hops, crossings);
    for (let i = 0; i < 2 * hops; i++) {
      path.aim(point, crossings[2 * i], crossings[2 * i + 1]);
      locate(point);
      const cosZenith = path.cosZenith(point);
      this.absorptions[index * MOST_CROSSINGS + i] = absorptionFactor(path.sky, point, cosZenith);
      this.perFoEMHz[index * MOST_CROSSINGS + i] = 1 / path.eLayer.criticalMHz(point, cosZenith);
    }
  }

  /** Li of P.533-14 eq. (20), from the two crossings of each hop. */
  private absorptionDb(circuit: Circuit, index: number, frequencyMHz: number): number {
    const { cosIncidence, verticalGyroMHz } = circuit.modes[index];
    const { absorptions, perFoEMHz } = this;
    const verticalMHz = frequencyMHz * cosIncidence;
    const start = index * MOST_CROSSINGS;
    const end = start + 2 * hopsOfMode(index);
    let sum = 0;
    for (let i = start; i < end; i++) sum += absorptions[i] * penetrationFactor(verticalMHz * perFoEMHz[i]);
    const shiftedMHz = frequencyMHz + verticalGyroMHz;
    return ((1 + 0.0067 * this.path.sky.effectiveSsn) * sum) / (2 * shiftedMHz * shiftedMHz * cosIncidence);
  }

  /** Each mode's field and power at a frequency, their sums, and the strongest. */
  tune(circuit: Circuit, band: Band): void {
    const { frequencyMHz } = band;
    const isScreenable = mayBeScreened(circuit, frequencyMHz);
    let field = 0;
    let power = 0;
    let strongestDbw = NO_SIGNAL_DB;
    for (let index = 0; index < MODES; index++) {
      const mode = circuit.modes[index];
      const isE = index < E_MODES;
      mode.carries = 0;
      if (mode.slantKm === 0) continue;
      if (!isE && isScreenable) {
        if (screeningMHz(circuit, this.path.sky.effectiveSsn, frequencyMHz, hopsOfMode(index)) >= frequencyMHz)
          continue;
      }
      const aboveMufDb = aboveMufLossDb(isE, circuit.distanceKm, frequencyMHz / mode.mufMHz - 1);
      const txGainDbi = antennaGainDbi(band.txAntenna, circuit.txBearingDeg, mode.elevationDeg);
      mode.carries = 1;
      mode.lossDb = mode.steadyLossDb + band.frequencyDb + this.absorptionDb(circuit, index, frequencyMHz) + aboveMufDb;
      // P.533-14 eq. (17).
      mode.fieldDbuVm = 136.6 + band.powerDbKw + txGainDbi + band.frequencyDb - mode.lossDb;
      mode.rxGainDbi = antennaGainDbi(band.rxAntenna, circuit.rxBearingDeg, mode.elevationDeg);
      mode.powerDbw = mode.fieldDbuVm + mode.rxGainDbi + band.apertureDb;
      field += powerFromDb(mode.fieldDbuVm);
      power += powerFromDb(mode.powerDbw);
      if (mode.powerDbw > strongestDbw) {
        strongestDbw = mode.powerDbw;
        circuit.dominant = index;
      }
    }
    circuit.shortFieldDbuVm = field > 0 ? dbFromPower(field) : NO_SIGNAL_DB;
    circuit.receivedPowerDbw = circuit.dominant < 0 ? NO_SIGNAL_DB : dbFromPower(power);
  }
}
