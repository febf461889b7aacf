import { antennaGainDbi } from '../antennas/gain-table';
import { fastDbFromPower, fastPowerFromDb } from '../decibels';
import { auroralLossDb, auroralTime, MAX_SHORT_HOP_KM } from './auroral-loss';
import type { P533Band } from './band';
import {
  E_MODES,
  FIRST_HOP,
  hopsOfMode,
  MID_PATH,
  MODE_COUNT,
  NEAR_RX,
  NEAR_TX,
  NO_SIGNAL_DB,
  type P533Circuit,
} from './circuit';
import { Crossings } from './crossings';
import { E_LAYER_KM, Hop } from './hop';
import { END_POINTS_FROM_KM, f2HeightKm } from './muf';
import type { P533Path } from './path';
import { mayBeScreened, screeningMHz } from './screening';

/** Lz of P.533-14 eq. (18): what the other terms leave out. */
export const OTHER_LOSS_DB = 9.14;
const GROUND_LOSS_DB = 2;

/** P.533-14 §5.2.2, in the form of the ITU's program: it steps by 5 or 8 dB at the MUF. */
function aboveMufLossDb(isE: boolean, distanceKm: number, excess: number): number {
  if (excess <= 0) return 0;
  if (isE) return Math.min(46 * Math.sqrt(excess) + 5, 58);
  return distanceKm <= 3000 ? Math.min(36 * Math.sqrt(excess) + 5, 60) : Math.min(70 * excess + 8, 80);
}

/**
 * Beyond dmax it is taken where foF2 is least. The ITU's program skips the point near the transmitter. P.533-14 §5.2.
 */
function reflectionHeightKm({ points, distanceKm, dmaxKm }: P533Circuit): number {
  let lowest = points[MID_PATH];
  if (distanceKm > dmaxKm)
    for (let i = FIRST_HOP; i <= NEAR_RX; i++) if (points[i].foF2MHz < lowest.foF2MHz) lowest = points[i];
  return f2HeightKm(lowest);
}

/** The mode-by-mode field strength of P.533-14 §5.2. */
export class ShortPathModel {
  /** Where each mode's crossings start. */
  private readonly starts = new Int32Array(MODE_COUNT);
  private readonly hop = new Hop();
  /** Means over the control points, set by `averageControlPoints`. */
  private verticalGyroMHz = Number.NaN;
  private auroralLossDb = Number.NaN;

  declare private readonly path: P533Path;
  declare private readonly crossings: Crossings;

  constructor(path: P533Path) {
    this.path = path;
    this.crossings = new Crossings(path);
  }

  /** All that does not depend on frequency, for the modes that have a MUF. */
  prepare(circuit: P533Circuit): void {
    const { distanceKm, dmaxKm, modes } = circuit;
    const { hop, path, crossings } = this;
    crossings.count = 0;
    const f2Km = reflectionHeightKm(circuit);
    let averagedFor = -1;
    for (let index = 0; index < MODE_COUNT; index++) {
      const mode = modes[index];
      const hops = hopsOfMode(index);
      const isE = index < E_MODES;
      mode.slantKm = 0;
      if (mode.mufMHz === 0 || (!isE && hops === circuit.minF2Hops && distanceKm / hops > dmaxKm)) continue;
      const withHopPoints = !isE && distanceKm > dmaxKm;
      const isLongHop = distanceKm / hops > MAX_SHORT_HOP_KM;
      const kind = (withHopPoints ? 2 : 0) + (isLongHop ? 1 : 0);
      if (kind !== averagedFor) this.averageControlPoints(circuit, withHopPoints, isLongHop);
      averagedFor = kind;
      hop.setGeometry(path.angle / hops, isE ? E_LAYER_KM : f2Km);
      mode.slantKm = hops * hop.slantKm;
      mode.elevationDeg = hop.elevationDeg();
      mode.cosIncidence = hop.cosIncidence(E_LAYER_KM);
      mode.verticalGyroMHz = this.verticalGyroMHz;
      // P.533-14 eq. (18).
      const spreadingDb = 32.45 + 2 * fastDbFromPower(mode.slantKm);
      mode.fixedLossDb = spreadingDb + GROUND_LOSS_DB * (hops - 1) + this.auroralLossDb + OTHER_LOSS_DB;
      this.starts[index] = crossings.count;
      crossings.add(hop, hops);
    }
    crossings.sampleLayers();
  }

  /** Over the one, three or five control points of P.533-14 table 1. */
  private averageControlPoints({ points, distanceKm }: P533Circuit, withHopPoints: boolean, isLongHop: boolean): void {
    const { ionosphere } = this.path;
    const time = auroralTime(ionosphere, points[MID_PATH].lon);
    const from = distanceKm <= END_POINTS_FROM_KM ? MID_PATH : NEAR_TX;
    let count = 0;
    let gyroMHz = 0;
    let lossDb = 0;
    for (let i = from; i <= NEAR_RX - from; i += withHopPoints ? 1 : 2, count++) {
      gyroMHz += points[i].verticalGyroMHz;
      lossDb += auroralLossDb(ionosphere, points[i], time, isLongHop);
    }
    this.verticalGyroMHz = gyroMHz / count;
    this.auroralLossDb = lossDb / count;
  }

  /** Li of P.533-14 eq. (20), from the two crossings of each hop. */
  private absorptionDb(circuit: P533Circuit, index: number, frequencyMHz: number): number {
    const { cosIncidence, verticalGyroMHz } = circuit.modes[index];
    const sum = this.crossings.absorption(this.starts[index], hopsOfMode(index), frequencyMHz * cosIncidence);
    const shiftedMHz = frequencyMHz + verticalGyroMHz;
    return ((1 + 0.0067 * this.path.ionosphere.effectiveSsn) * sum) / (2 * shiftedMHz * shiftedMHz * cosIncidence);
  }

  /** Finds each mode's field and power, their sums, and the strongest mode. P.533-14 §5.2.2 and §6. */
  solve(circuit: P533Circuit, band: P533Band): void {
    const { frequencyMHz } = band;
    const isScreenable = mayBeScreened(circuit, frequencyMHz);
    let field = 0;
    let power = 0;
    let strongestDbw = NO_SIGNAL_DB;
    for (let index = 0; index < MODE_COUNT; index++) {
      const mode = circuit.modes[index];
      const isE = index < E_MODES;
      mode.propagates = 0;
      if (mode.slantKm === 0) continue;
      if (!isE && isScreenable) {
        if (screeningMHz(circuit, this.path.ionosphere.effectiveSsn, frequencyMHz, hopsOfMode(index)) >= frequencyMHz)
          continue;
      }
      const aboveMufDb = aboveMufLossDb(isE, circuit.distanceKm, frequencyMHz / mode.mufMHz - 1);
      const txGainDbi = antennaGainDbi(band.txAntenna, circuit.txBearingDeg, mode.elevationDeg);
      mode.propagates = 1;
      mode.lossDb = mode.fixedLossDb + band.frequencyDb + this.absorptionDb(circuit, index, frequencyMHz) + aboveMufDb;
      // P.533-14 eq. (17).
      mode.fieldDbuVm = 136.6 + band.powerDbKw + txGainDbi + band.frequencyDb - mode.lossDb;
      mode.rxGainDbi = antennaGainDbi(band.rxAntenna, circuit.rxBearingDeg, mode.elevationDeg);
      mode.powerDbw = mode.fieldDbuVm + mode.rxGainDbi + band.apertureDb;
      field += fastPowerFromDb(mode.fieldDbuVm);
      power += fastPowerFromDb(mode.powerDbw);
      if (mode.powerDbw > strongestDbw) {
        strongestDbw = mode.powerDbw;
        circuit.dominant = index;
      }
    }
    circuit.shortFieldDbuVm = field > 0 ? fastDbFromPower(field) : NO_SIGNAL_DB;
    circuit.receivedPowerDbw = circuit.dominant < 0 ? NO_SIGNAL_DB : fastDbFromPower(power);
  }
}
