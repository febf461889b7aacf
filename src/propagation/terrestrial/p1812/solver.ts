import { DB_PER_LOG, fastAtan, fastLog, fastNegativeExp } from '../../../core/fast-math';
import { mix } from '../../../core/math';
import { normalDeviate } from '../../../core/normal';
import type { PathModel, PathSolver } from '../model';
import { BULLINGTON_CHANNELS, Bullington } from '../p526/bullington';
import { smoothEarthDeltaDb } from '../p526/delta-bullington';
import { SEA_CHANNELS, SeaFraction } from '../p526/sea-fraction';
import { SMOOTH_SURFACE_CHANNELS, SmoothSurface } from '../p526/smooth-surface';
import { PeakSearch } from '../peak-search';
import { evenProfile, type Profile, ZONE } from '../profile';
import { STATUS } from '../status';
import { CLIMATE_CHANNELS, PathClimate } from './climate';
import {
  coastGainDb,
  couplingLossDb,
  DUCTING_SEA_FRACTION,
  minClearCouplingDb,
  minTimeAndCoastDb,
  P1812Path,
  SMOOTH_M,
  timeLossDb,
} from './ducting';
import { BETA_RADIUS_M, P1812_EARTH_M, P1812_ROUNDING_DB, type P1812Setup, p1812Setup } from './setup';

/** The bits that P.1812 adds to a solver's flags. */
const P1812_FLAGS = { P1812_LINE_OF_SIGHT: 256, P1812_DUCTED: 512 };

/** 1 well below zero and 0 well above: (1 − tanh(x / 2)) / 2. */
function fadeOut(x: number): number {
  const small = fastNegativeExp(Math.abs(x));
  return (x < 0 ? 1 : small) / (1 + small);
}

/** ln(exp(a / scale) + exp(b / scale)) · scale: the greater of the two, or with a negative scale the lesser. */
function softExtreme(a: number, b: number, scale: number): number {
  const extreme = scale > 0 ? Math.max(a, b) : Math.min(a, b);
  const small = fastNegativeExp(Math.abs((a - b) / scale));
  return small < 1e-7 ? extreme : extreme + scale * fastLog(1 + small);
}

function hasClutter({ count, clutterM }: Profile): boolean {
  for (let i = 1; i < count; i++) if (clutterM[i] > 0) return true;
  return false;
}

/** ITU-R P.1812 for every receiver along a profile. */
class P1812Solver implements PathSolver {
  flags = 0;
  private profile = evenProfile(0, 0);
  private readonly path = new P1812Path();
  /** Ground and clutter on the median earth and on that of β0 % of the time, and the ground alone on the median one. */
  private readonly median = new Bullington();
  private readonly beta = new Bullington();
  private readonly bare = new Bullington();
  private readonly medianPeaks = new PeakSearch(this.median.hull, this.median.edges);
  private readonly barePeaks = new PeakSearch(this.bare.hull, this.bare.edges);
  private isBare = true;
  private readonly surface = new SmoothSurface();
  private readonly sea = new SeaFraction();
  private readonly climate = new PathClimate();
  private hasClimate = false;
  /** Set by `findHorizons`: the posts of the two horizons, or 0 in line of sight. */
  private txPost = 0;
  private rxPost = 0;

  constructor(private readonly setup: P1812Setup) {}

  prepare(profile: Profile): void {
    const { radiusM, txHeightM, logTimeRatio } = this.setup;
    const txM = profile.groundM[0] + txHeightM;
    this.profile = profile;
    this.path.txM = txM;
    this.median.prepare(profile, radiusM, txM, true);
    if (logTimeRatio < 0) this.beta.prepare(profile, BETA_RADIUS_M, txM, true);
    this.isBare = !hasClutter(profile);
    if (!this.isBare) this.bare.prepare(profile, radiusM, txM, false);
    this.surface.prepare(profile, txM);
    this.sea.prepare(profile);
    this.hasClimate = false;
  }

  excessDb(last: number): number {
    const { setup, path, profile } = this;
    const distanceM = profile.distanceM[last];
    path.distanceKm = distanceM * 1e-3;
    path.seaFraction = this.sea.fractions[last];
    path.rxM = profile.groundM[last] + setup.rxHeightM;
    this.surface.fit(last, path.txM, path.rxM);
    this.findHorizons(last);

    // Eqs. (8) to (11) and (41) to (43), and the least loss in line of sight of eq. (59).
    const slope = (path.rxM - path.txM) / distanceM;
    const freeDb = DB_PER_LOG * fastLog(1 + slope * slope);
    const medianDb = this.diffractionDb(this.median, setup.radiusM, last);
    let losDb = freeDb;
    let diffractedDb = freeDb + medianDb;
    let minLosDb = diffractedDb;
    if (setup.logTimeRatio < 0) {
      const logBetaRatio = this.assessClimate(last).logBeta0 - Math.log10(50);
      const focusDb = 2.6 * (1 - fastNegativeExp(0.1 * (path.txHorizonKm + path.rxHorizonKm)));
      const rarity = Math.min(setup.timeDeviate / normalDeviate(0.5 * Math.exp(Math.LN10 * logBetaRatio)), 1);
      const timeDb = mix(medianDb, this.diffractionDb(this.beta, BETA_RADIUS_M, last), rarity);
      const rareDb = freeDb + focusDb * Math.min(logBetaRatio, setup.logTimeRatio) + (1 - path.seaFraction) * timeDb;
      minLosDb = mix(diffractedDb, rareDb, rarity);
      losDb += focusDb * setup.logTimeRatio;
      diffractedDb = losDb + timeDb;
    }

    // Eqs. (57), (58) and (60) to (63).
    const angleMrad = (1000 * distanceM) / setup.radiusM + path.txAngleMrad + path.rxAngleMrad;
    const ductedDb = this.ductedDb(last, losDb, diffractedDb);
    const beyondDb = mix(ductedDb, diffractedDb, fadeOut(0.15 * (path.distanceKm - 20)));
    const guidedDb = mix(beyondDb, minLosDb, fadeOut(16 * (angleMrad - 0.3)));
    const scatterDb = setup.scatterDb + 0.573 * angleMrad;
    const lossDb = softExtreme(guidedDb, scatterDb, -0.5 * DB_PER_LOG);

    this.flags =
      (this.txPost === 0 ? P1812_FLAGS.P1812_LINE_OF_SIGHT : 0) |
      (ductedDb < diffractedDb ? P1812_FLAGS.P1812_DUCTED : 0) |
      (scatterDb < guidedDb ? STATUS.troposcatter : 0);
    // Eq. (69).
    return P1812_ROUNDING_DB + Math.max(losDb, profile.zone[last] === ZONE.sea ? lossDb : lossDb + setup.locationDb);
  }

  /** Delta-Bullington. Eq. (39). */
  private diffractionDb(bullington: Bullington, radiusM: number, last: number): number {
    const { txM, rxM, seaFraction } = this.path;
    const { wave } = this.setup;
    return (
      bullington.lossDb(last, txM, rxM, wave.wavelengthM) +
      smoothEarthDeltaDb(wave, seaFraction, this.profile, last, radiusM, txM - this.surface.txM, rxM - this.surface.rxM)
    );
  }

  /** Eqs. (76) to (83). In line of sight only the sum of the two horizon distances is right. */
  private findHorizons(last: number): void {
    const { path } = this;
    const { hull } = this.isBare ? this.median : this.bare;
    const { distanceM, heightM } = hull;
    const d = distanceM[last];
    const endM = hull.bentHeightM(last, path.rxM);
    const near = last < 2 ? 0 : hull.txHorizonPost(last);
    const isClear = near === 0 || (heightM[near] - path.txM) * d <= (endM - path.txM) * distanceM[near];
    this.txPost = isClear ? 0 : near;
    this.rxPost = isClear ? 0 : hull.rxHorizonPost(last, endM);
    const rxHorizonM = d - distanceM[this.rxPost];
    const txSlope = isClear ? (endM - path.txM) / d : (heightM[near] - path.txM) / distanceM[near];
    // The bent frame is level at the transmitter, and tilted at the receiver by the angle between them.
    const rxSlope = ((isClear ? path.txM : heightM[this.rxPost]) - endM) / rxHorizonM - d / this.setup.radiusM;
    path.txAngleMrad = 1000 * fastAtan(txSlope);
    path.rxAngleMrad = 1000 * fastAtan(rxSlope);
    path.txHorizonKm = distanceM[this.txPost] * 1e-3;
    path.rxHorizonKm = rxHorizonM * 1e-3;
  }

  private assessClimate(last: number): PathClimate {
    if (!this.hasClimate) this.climate.prepare(this.profile);
    this.hasClimate = true;
    this.climate.assess(last);
    return this.climate;
  }

  /** Lminbap of eq. (60), or `diffractedDb` where that is less. Bounds show this for most paths without the work. */
  private ductedDb(last: number, losDb: number, diffractedDb: number): number {
    const { setup, path, profile, surface } = this;
    const enoughDb = diffractedDb - minTimeAndCoastDb(setup, path);
    if (this.txPost === 0) {
      if (last < 2 || minClearCouplingDb(setup, path) >= enoughDb) return diffractedDb;
      const { hull, edges } = this.isBare ? this.median : this.bare;
      this.rxPost = edges.dominantEdge(0, path.txM, last, hull.bentHeightM(last, path.rxM), Number.NEGATIVE_INFINITY);
      path.txHorizonKm = profile.distanceM[this.rxPost] * 1e-3;
      path.rxHorizonKm = path.distanceKm - path.txHorizonKm;
    }
    let lossDb = couplingLossDb(setup, path);
    if (lossDb >= enoughDb) return diffractedDb;

    // Eqs. (92) to (95).
    const txBaseM = Math.min(surface.fittedTxM, profile.groundM[0]);
    const rxBaseM = Math.min(surface.fittedRxM, profile.groundM[last]);
    const peaks = this.isBare ? this.medianPeaks : this.barePeaks;
    const first = Math.min(this.txPost || this.rxPost, this.rxPost);
    path.txEffectiveM = path.txM - txBaseM;
    path.rxEffectiveM = path.rxM - rxBaseM;
    const slope = (rxBaseM - txBaseM) / profile.distanceM[last];
    path.roughnessM = peaks.heightAboveM(first, this.rxPost, txBaseM, slope, SMOOTH_M);
    const climate = setup.logTimeRatio < 0 ? this.climate : this.assessClimate(last);
    lossDb += timeLossDb(setup, path, climate);
    if (path.seaFraction >= DUCTING_SEA_FRACTION) {
      const txCoastKm =
        setup.txCoastKm < 0 || profile.zone[0] === ZONE.sea ? climate.seaStartM * 1e-3 : setup.txCoastKm;
      const isRead = setup.rxCoastKm < 0 || profile.zone[last] === ZONE.sea;
      const rxCoastKm = isRead ? path.distanceKm - climate.seaEndM[last] * 1e-3 : setup.rxCoastKm;
      lossDb -= coastGainDb(txCoastKm, path.txHorizonKm, path.txM) + coastGainDb(rxCoastKm, path.rxHorizonKm, path.rxM);
    }
    return Math.min(softExtreme(lossDb, losDb, 2.5), diffractedDb);
  }
}

function modeName(flags: number): string {
  if (flags & P1812_FLAGS.P1812_LINE_OF_SIGHT) return 'line-of-sight';
  if (flags & STATUS.troposcatter) return 'troposcatter';
  return flags & P1812_FLAGS.P1812_DUCTED ? 'ducting' : 'diffraction';
}

export const p1812: PathModel<P1812Setup> = {
  kind: 'path',
  shader: {
    file: 'terrestrial/p1812/solver.wgsl',
    name: 'p1812',
    substitutions: { ...P1812_FLAGS, P1812_EARTH_M, BETA_RADIUS_M, P1812_ROUNDING_DB, DUCTING_SEA_FRACTION, SMOOTH_M },
  },
  channels: 3 * BULLINGTON_CHANNELS + SMOOTH_SURFACE_CHANNELS + SEA_CHANNELS + CLIMATE_CHANNELS,
  setUp: p1812Setup,
  solver: (setup) => new P1812Solver(setup),
  report: (_excessDb, flags) => ({ mode: modeName(flags) }),
};
