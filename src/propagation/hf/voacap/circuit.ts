import { LAYER_F2 } from '../mode-code';
import { AbsorptionTerms } from './absorption';
import { Ionogram } from './ionogram';
import type { Ionosphere } from './ionosphere';
import { ControlPoint, LayerParameters } from './layers';
import { VoacapNoise } from './noise';
import { MAX_POINTS, VoacapPath } from './path';
import { HopRays, LayerMuf, ModeList, PathEnd, PathLossTerms, Reflectrix, SignalStatistics } from './results';
import type { SystemParameters } from './system';

export const LONG_FROM_KM = 7000;
export const SHORT_TO_KM = 10_000;

/** The distance from which the long model has a part. */
export function longFromKm({ blendsModels }: Pick<SystemParameters, 'blendsModels'>): number {
  return blendsModels ? LONG_FROM_KM : SHORT_TO_KM;
}

/** All the working memory of the model, made once and used for path after path. */
export class Circuit {
  readonly path = new VoacapPath();
  readonly points = Array.from({ length: MAX_POINTS }, () => new ControlPoint());
  /**
   * On a path of one point, the corrected variants take the MUF's spread from a second that is not set: the equator
   * at midnight or, after a deck's first hour, the point of the hour before.
   */
  readonly stalePoint = new ControlPoint();
  /** The layers at the transmitter's end, at mid-path when there are five points, and at the receiver's end. */
  readonly profiles = [new LayerParameters(), new LayerParameters(), new LayerParameters()];
  profileCount = 1;
  /** The profile of the weaker end, which sets the MUF and carries the short model's rays. */
  controlling = 0;
  /** For E, F1, F2 and sporadic E. Without an F1 layer, its entry repeats E; without sporadic E, its MUF is 0. */
  readonly mufs = [new LayerMuf(), new LayerMuf(), new LayerMuf(), new LayerMuf()];
  mufLayer = LAYER_F2;
  mufMHz = 0;
  fotMHz = 0;
  hpfMHz = 0;
  /** Of the two ends. Below `longFromKm` only the controlling one, `ionogram`, is generated. */
  readonly ionograms = [new Ionogram(this.mufs), new Ionogram(this.mufs)];
  ionogram = this.ionograms[0];
  scanLength = 0;
  readonly pathLoss = new PathLossTerms();

  readonly noise = new VoacapNoise();
  readonly reflectrix = new Reflectrix();
  readonly hopRays = new HopRays();
  readonly absorption = new AbsorptionTerms();
  readonly modes = new ModeList();
  readonly txEnd = new PathEnd();
  readonly rxEnd = new PathEnd();
  readonly longModes = new ModeList();
  readonly signal = new SignalStatistics();

  constructor(
    public ionosphere: Ionosphere,
    public system: SystemParameters,
  ) {}
}

/** Where a profile's latitude, time and gyrofrequency are read: uncorrected, at the point with the profile's number. */
export function pointOfProfile(circuit: Circuit, profile: number): ControlPoint {
  return circuit.points[circuit.system.corrected ? 2 * profile : profile];
}
