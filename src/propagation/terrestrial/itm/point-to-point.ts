import { fastNegativeExp } from '../../../core/fast-math';
import { HorizonHull, HULL_CHANNELS } from '../horizon-hull';
import type { PathModel, PathSolver } from '../model';
import { evenProfile, type Profile } from '../profile';
import { DELTA_H_SAMPLE_BITS, deltaHSampleBefore, deltaHSampleCount, deltaHSamplePost } from './delta-h-samples';
import { TRUNCATION_EPSILON, terrainIrregularityM } from './irregularity';
import { LineFit } from './line-fit';
import { solveItmPath } from './loss';
import type { ItmParams } from './params';
import { effectiveEarthRadiusM, estimateHorizon, ItmPath } from './path';
import { checkedItmParams, ITM_SUBSTITUTIONS } from './setup';
import { ITM_FLAGS, itmFlags, REFRACTIVITY_LIMITS, reportItm } from './warnings';

export interface ItmSetup {
  params: ItmParams;
  txHeightM: number;
  rxHeightM: number;
}

const UNKNOWN = -1;
/** Keeps the earth's radius finite on ground so deep that the result is out of range anyway. */
const MAX_REFRACTIVITY = 500;

/** Sea-level refractivity, thinned for the mean height of the middle 80 % of the posts. TN 101 eq. 4.3. */
export function surfaceRefractivity(params: ItmParams, fit: LineFit, last: number): number {
  const tenth = (last / 10) | 0;
  const scaleHeights = fit.meanM(tenth, last - tenth) * (1 / 9460);
  const thinning = scaleHeights < 0 ? 1 / fastNegativeExp(-scaleHeights) : fastNegativeExp(scaleHeights);
  return Math.min(params.seaLevelRefractivity * thinning, MAX_REFRACTIVITY);
}

/** ITM on a profile of even posts. Where a stretch begins or ends on a whole post exactly, that post is included. */
class ItmSolver implements PathSolver {
  flags = 0;
  private profile = evenProfile(0, 0);
  private readonly path = new ItmPath();
  private readonly hull = new HorizonHull();
  private readonly fit = new LineFit();
  private readonly irregularitiesM = new Float64Array(deltaHSampleCount(2 ** 24));
  /** Set by `findHorizons`: posts from each end to its horizon, or the whole path when it is clear. */
  private txPosts = 0;
  private rxPosts = 0;
  /** The ground within 15 antenna heights of either end does not count as terrain. */
  private txForegroundPosts = 0.5;
  private rxForegroundPosts = 0.5;

  constructor(private readonly setup: ItmSetup) {
    this.path.tx.heightM = setup.txHeightM;
    this.path.rx.heightM = setup.rxHeightM;
  }

  prepare(profile: Profile): void {
    const { count, groundM, spacingM } = profile;
    const { params, txHeightM, rxHeightM } = this.setup;
    this.profile = profile;
    this.txForegroundPosts = (15 * txHeightM) / spacingM;
    this.rxForegroundPosts = (15 * rxHeightM) / spacingM;
    this.fit.prepare(groundM, count);
    // Each receiver has an earth radius of its own. That of the last picks the horizon posts for all.
    this.hull.bendProfile(profile, 1 / effectiveEarthRadiusM(surfaceRefractivity(params, this.fit, count - 1)), false);
    this.hull.build(count, groundM[0] + txHeightM);
    this.irregularitiesM.fill(UNKNOWN, 0, deltaHSampleCount(count));
  }

  excessDb(last: number): number {
    const { path } = this;
    const { params } = this.setup;
    this.interpolateIrregularity(last);
    this.findHorizons(last);
    path.distanceM = last * this.profile.spacingM;
    path.surfaceRefractivity = surfaceRefractivity(params, this.fit, last);
    path.earthRadiusM = effectiveEarthRadiusM(path.surfaceRefractivity);
    if (this.txPosts === last) this.describeClearPath(last);
    else this.describeBlockedPath(last);
    solveItmPath(params, path, 10);
    this.flags = itmFlags(params, path);
    return path.excessDb;
  }

  private findHorizons(last: number): void {
    const { hull, setup } = this;
    this.txPosts = last;
    this.rxPosts = last;
    if (last < 2) return;
    const txM = this.profile.groundM[0] + setup.txHeightM;
    const endM = hull.heightM[last] + setup.rxHeightM;
    const near = hull.txHorizonPost(last);
    if ((hull.heightM[near] - txM) * last <= (endM - txM) * near) return;
    this.txPosts = near;
    this.rxPosts = last - hull.rxHorizonPost(last, endM);
  }

  private interpolateIrregularity(last: number): void {
    const { irregularitiesM } = this;
    const { count } = this.profile;
    const before = last === count - 1 ? deltaHSampleCount(count) - 1 : deltaHSampleBefore(last);
    const from = deltaHSamplePost(before, count);
    if (irregularitiesM[before] === UNKNOWN) this.sampleDeltaH(before);
    this.path.irregularityM = irregularitiesM[before];
    if (from === last) return;
    if (irregularitiesM[before + 1] === UNKNOWN) this.sampleDeltaH(before + 1);
    const fraction = (last - from) / (deltaHSamplePost(before + 1, count) - from);
    this.path.irregularityM += fraction * (irregularitiesM[before + 1] - irregularitiesM[before]);
  }

  private sampleDeltaH(sampleIndex: number): void {
    const { count, groundM, spacingM } = this.profile;
    const last = deltaHSamplePost(sampleIndex, count);
    this.findHorizons(last);
    const from = Math.min(this.txForegroundPosts, 0.1 * this.txPosts);
    const to = last - Math.min(this.rxForegroundPosts, 0.1 * this.rxPosts);
    this.irregularitiesM[sampleIndex] = terrainIrregularityM(groundM, spacingM, from, to);
  }

  /** Heights count from one line through the whole path, and the horizons are those typical of such terrain. */
  private describeClearPath(last: number): void {
    const { path, fit } = this;
    const { tx, rx } = path;
    const first = Math.min(this.txForegroundPosts + TRUNCATION_EPSILON, last / 10) | 0;
    const end = last - (Math.min(this.rxForegroundPosts + TRUNCATION_EPSILON, last / 10) | 0);
    tx.effectiveHeightM = tx.heightM + fit.riseM(first, end, 0);
    rx.effectiveHeightM = rx.heightM + fit.riseM(first, end, last);
    estimateHorizon(path, tx);
    estimateHorizon(path, rx);
    const shortfall = path.distanceM / (tx.horizonM + rx.horizonM);
    if (shortfall < 1) return;
    // The path is known to be clear, so the antennas are raised until their horizons meet.
    tx.effectiveHeightM *= shortfall * shortfall;
    rx.effectiveHeightM *= shortfall * shortfall;
    estimateHorizon(path, tx);
    estimateHorizon(path, rx);
  }

  /** Each height counts from a line through the ground up to nine tenths of the way to its horizon. */
  private describeBlockedPath(last: number): void {
    const { path, fit, txPosts, rxPosts } = this;
    const { tx, rx } = path;
    const { groundM, spacingM } = this.profile;
    const txTenth = (txPosts / 10) | 0;
    const rxTenth = (rxPosts / 10) | 0;
    const first = Math.min((this.txForegroundPosts + TRUNCATION_EPSILON) | 0, txTenth);
    const end = last - Math.min((this.rxForegroundPosts + TRUNCATION_EPSILON) | 0, rxTenth);
    tx.effectiveHeightM = tx.heightM + fit.riseM(first, txPosts - txTenth, 0);
    rx.effectiveHeightM = rx.heightM + fit.riseM(last - rxPosts + rxTenth, end, last);
    tx.horizonM = txPosts * spacingM;
    rx.horizonM = rxPosts * spacingM;
    // TN 101 eq. 6.15.
    const fall = 0.5 / path.earthRadiusM;
    tx.horizonAngleRad = (groundM[txPosts] - groundM[0] - tx.heightM) / tx.horizonM - fall * tx.horizonM;
    rx.horizonAngleRad = (groundM[last - rxPosts] - groundM[last] - rx.heightM) / rx.horizonM - fall * rx.horizonM;
  }
}

export const itm: PathModel<ItmSetup> = {
  kind: 'path',
  shader: {
    file: 'terrestrial/itm/point-to-point.wgsl',
    name: 'itm',
    substitutions: {
      ...ITM_SUBSTITUTIONS,
      ...ITM_FLAGS,
      DELTA_H_SAMPLE_BITS,
      TRUNCATION_EPSILON,
      REFRACTIVITY_LIMITS,
      MAX_REFRACTIVITY,
    },
  },
  channels: HULL_CHANNELS + 5,
  deltaHSamples: deltaHSampleCount,
  setUp: (link, parameters) => ({
    params: checkedItmParams(link, parameters),
    txHeightM: link.txHeightM,
    rxHeightM: link.rxHeightM,
  }),
  solver: (setup) => new ItmSolver(setup),
  report: (_excessDb, flags) => reportItm(flags),
};
