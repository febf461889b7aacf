import type { LatLon } from '../../../geo/sphere';
import { LAYER_F2 } from '../mode-code';
import { AbsorptionTerms } from './absorption';
import { sampleIonosphere } from './control-point';
import { HopRays } from './hop-rays';
import { generateIonogram, Ionogram } from './ionogram';
import type { Ionosphere } from './ionosphere';
import { ControlPoint, combineLayers, LayerParameters } from './layers';
import { ModeList } from './mode';
import { findMufs, LayerMuf } from './muf';
import { locateNoise, VoacapNoise } from './noise';
import { MAX_POINTS, tracePath, VoacapPath } from './path';
import { PathEnd } from './path-end';
import { findPathLoss, PathLossTerms } from './path-loss';
import { buildProfile } from './profile';
import { Reflectrix, scanLength } from './reflectrix';
import { SignalStatistics } from './reliability';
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
  /** Of the two ends. Below `longFromKm` only the controlling one, `ionogram`, is sounded. */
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

function arrangeProfiles(circuit: Circuit): void {
  const { points, profiles } = circuit;
  const last = circuit.path.pointCount - 1;
  circuit.profileCount = (last >> 1) + 1;
  for (let i = 0; i < circuit.profileCount; i++) {
    combineLayers(profiles[i], points[2 * i], points[last === 4 ? i + 1 : last >> 1]);
  }
  const tx = profiles[0];
  const rx = profiles[circuit.profileCount - 1];
  const f2LeadMHz = tx.f2CriticalMHz - rx.f2CriticalMHz;
  const rxIsWeaker = Math.abs(f2LeadMHz) > 0.01 ? f2LeadMHz > 0 : tx.foEMHz > rx.foEMHz;
  circuit.controlling = rxIsWeaker ? circuit.profileCount - 1 : 0;
  circuit.ionograms[0].layers = tx;
  circuit.ionograms[1].layers = rx;
  circuit.ionogram = circuit.ionograms[rxIsWeaker ? 1 : 0];
}

/** Does all that does not depend on the frequency. `predictBand` then takes any number of frequencies. */
export function prepareCircuit(circuit: Circuit, tx: LatLon, rx: LatLon): void {
  const { path, system, ionosphere } = circuit;
  tracePath(path, tx, rx, system.longPath);
  for (let i = 0; i < path.pointCount; i++) sampleIonosphere(circuit.points[i], ionosphere, path.points[i]);
  arrangeProfiles(circuit);
  buildProfile(circuit.ionogram.profile, circuit.ionogram.layers);
  findMufs(circuit);
  for (let side = 0; side < 2; side++) {
    const ionogram = circuit.ionograms[side];
    const controls = ionogram === circuit.ionogram;
    if (!controls && path.distanceKm < longFromKm(system)) continue;
    if (!controls || ionogram.layers.foF1MHz > 0) buildProfile(ionogram.profile, ionogram.layers);
    generateIonogram(ionogram);
  }
  circuit.scanLength = scanLength(path.distanceKm, system.minElevationDeg);
  circuit.reflectrix.minElevationDeg = system.minElevationDeg;
  findPathLoss(circuit.pathLoss, circuit);
  locateNoise(circuit.noise, ionosphere, path.rxLat, path.rxLon);
}
