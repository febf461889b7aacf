import { dbFromPower, powerFromDb } from '../../core/math';
import type { HfSettings } from '../../project/hf';
import { type GroundWaveCurve, interpolateCurve } from '../../propagation/hf/ground-wave/curve';
import { GROUND_WAVE, hopCount, MANY_HOPS, NO_MODE } from '../../propagation/hf/mode-code';
import { groundWaveCurve } from './ground-wave';
import type { HfModel, HfSignals } from './model';

const S9_DBM = -73;
const DB_PER_S_UNIT = 6;
/** No ground wave is of any use further out. */
const GROUND_WAVE_REACH_KM = 4096;
/** A band counts as open from this reliability. */
const OPEN_BAND_PCT = 10;

function powerSumDb(aDb: number, bDb: number): number {
  return Math.max(aDb, bDb) + dbFromPower(1 + powerFromDb(-Math.abs(aDb - bDb)));
}

/**
 * The link budget on one frequency: a model's sky wave at the transmitter's power, plus the ground wave.
 * `evaluate` sets the members for one cell; the levels are NaN where there is no signal.
 */
export class HfLinkBudget {
  reliabilityPct = Number.NaN;
  snrDb = Number.NaN;
  fieldStrengthDbuVm = Number.NaN;
  receivedPowerDbm = Number.NaN;
  noiseDb = Number.NaN;
  mode = NO_MODE;
  elevationDeg = Number.NaN;
  private readonly powerDbKw: number;
  private readonly bandwidthDb: number;
  private curve: GroundWaveCurve | undefined;

  constructor(
    private readonly settings: HfSettings,
    private readonly model: HfModel,
    private readonly signals: HfSignals,
    readonly frequencyMHz: number,
  ) {
    this.powerDbKw = dbFromPower(settings.powerW / 1000);
    this.bandwidthDb = dbFromPower(settings.bandwidthHz);
  }

  /** IARU Region 1's scale, carried on beyond S9 and below S0. */
  get sUnits(): number {
    return 9 + (this.receivedPowerDbm - S9_DBM) / DB_PER_S_UNIT;
  }

  /** `i` is an index of the signals, and `distanceKm` is the distance to that cell by the short path. */
  evaluate(i: number, distanceKm: number): void {
    const { signals, settings, powerDbKw } = this;
    this.mode = signals.mode[i];
    this.noiseDb = signals.noiseDb[i];
    const isAimed = hopCount(this.mode) > 0 || (this.mode === MANY_HOPS && this.model.hasLongPathElevation);
    this.elevationDeg = isAimed ? signals.elevationDeg[i] : Number.NaN;
    this.fieldStrengthDbuVm = signals.fieldDbuVm[i] + powerDbKw;
    this.receivedPowerDbm = signals.receivedPowerDbw[i] + powerDbKw + 30;
    this.snrDb = signals.snrDbHz[i] + powerDbKw - this.bandwidthDb;
    const marginDb = this.snrDb - settings.requiredSnrDb;
    this.reliabilityPct = this.model.reliabilityPct(marginDb, signals.snrUpperDb[i], signals.snrLowerDb[i]);
    if (distanceKm <= GROUND_WAVE_REACH_KM) this.addGroundWave(i, distanceKm);
    if (this.mode !== NO_MODE) return;
    this.reliabilityPct = 0;
    this.snrDb = Number.NaN;
    this.fieldStrengthDbuVm = Number.NaN;
    this.receivedPowerDbm = Number.NaN;
  }

  /** The medians add as powers. The ground wave does not fade, so only the noise spreads its SNR. */
  private addGroundWave(i: number, distanceKm: number): void {
    const { signals, settings } = this;
    if (settings.ground === null || settings.longPath) return;
    this.curve ??= groundWaveCurve(settings.txAntennas, settings.rxAntennas, settings.ground, this.frequencyMHz);
    if (distanceKm > this.curve.reachKm) return;
    const noiseDbm = this.receivedPowerDbm - this.snrDb;
    const groundDbm = interpolateCurve(this.curve.powersDbw, distanceKm) + this.powerDbKw + 30;
    const groundDbuVm = interpolateCurve(this.curve.fieldsDbuVm, distanceKm) + this.powerDbKw;
    this.fieldStrengthDbuVm = powerSumDb(this.fieldStrengthDbuVm, groundDbuVm);
    // Antennas of opposite polarization take nothing from each other's ground wave.
    if (!Number.isFinite(groundDbm)) return;
    if (groundDbm > this.receivedPowerDbm) {
      this.mode = GROUND_WAVE;
      this.elevationDeg = Number.NaN;
    }
    const marginDb = groundDbm - noiseDbm - settings.requiredSnrDb;
    const steadyPct = this.model.reliabilityPct(marginDb, signals.noiseLowerDb[i], signals.noiseUpperDb[i]);
    this.reliabilityPct = Math.max(this.reliabilityPct, steadyPct);
    this.receivedPowerDbm = powerSumDb(this.receivedPowerDbm, groundDbm);
    this.snrDb = this.receivedPowerDbm - noiseDbm;
  }
}

/** The index of the most reliable band, or −1 if all are closed. SNR breaks ties. Call `evaluate` on each first. */
export function bestBandIndex(bands: readonly HfLinkBudget[]): number {
  let best = -1;
  let bestPct = OPEN_BAND_PCT;
  let bestSnrDb = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < bands.length; i++) {
    const { reliabilityPct, snrDb } = bands[i];
    if (reliabilityPct > bestPct || (reliabilityPct === bestPct && snrDb > bestSnrDb)) {
      best = i;
      bestPct = reliabilityPct;
      bestSnrDb = snrDb;
    }
  }
  return best;
}
