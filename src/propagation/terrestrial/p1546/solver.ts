import { DB_PER_LOG, fastAtan, fastLog } from '../../../core/fast-math';
import { clamp, DEGREES_PER_RADIAN, mix } from '../../../core/math';
import { COVER_CLASSES, type CoverClass } from '../../clutter/classes';
import { EDGE_CHANNELS, Edges } from '../edges';
import { freeSpaceLossDb } from '../free-space';
import type { Link, PathModel, PathSolver } from '../model';
import { SEA_CHANNELS, SeaShare } from '../p526/sea-share';
import type { Parameters } from '../parameters';
import { evenProfile, type Profile, postBefore, ZONE } from '../profile';
import { SKYLINE_CHANNELS, Skyline } from '../skyline';
import { STATUS } from '../status';
import { Summits } from '../summits';
import { DISTANCES_KM, HEIGHTS_M } from './curves';
import {
  BY_SEA,
  HIGHEST_TX_M,
  P1546Path,
  SURROUNDING_HEIGHTS_M,
  SURROUNDING_SIGMAS_DB,
  SURROUNDINGS,
  solveP1546Path,
} from './field';
import { SHADOW_FACTORS } from './interpolation';
import { type P1546Input, type P1546Radio, p1546Radio } from './radio';
import { curvesOf } from './table';

export interface P1546Setup {
  radio: P1546Radio;
  txHeightM: number;
  rxHeightM: number;
  txClutterM: number;
  /** 0 for the standard height of the surroundings. */
  rxClutterM: number;
  /** An index into `SURROUNDINGS`, or negative to go by the land cover. */
  surroundings: number;
  hasSeaCurves: number;
  /** 0 when the profile gives only the length and the zones, and `effectiveHeightM` stands in for the ground. */
  hasTerrain: number;
  effectiveHeightM: number;
}

const SURROUNDINGS_OF: Record<CoverClass, (typeof SURROUNDINGS)[number]> = {
  open: 'rural',
  shrub: 'rural',
  trees: 'urban',
  builtUp: 'suburban',
  water: 'rural',
  sea: 'sea',
  building: 'urban',
};
const COVER_SURROUNDINGS = COVER_CLASSES.map((name) => SURROUNDINGS.indexOf(SURROUNDINGS_OF[name]));

/** The ground within this distance sets the transmitter's effective height and clearance angle. §3 and §4.3. */
const TX_REACH_M = 15e3;
/** The same for the receiver's clearance angle. §11. */
const RX_REACH_M = 16e3;
/** A post this near to the limit of a stretch lies within it, whatever the rounding. */
const SLACK_M = 0.05;
/** The field of 1 kW e.r.p. at 1 km that would mean no loss beyond free space. Eq. (40). */
const UNITY_FIELD_DB = 139.3 - freeSpaceLossDb(1, 1000);

/** ITU-R P.1546 for every receiver along a profile. Without sea curves a path with any sea has no value. */
class P1546Solver implements PathSolver {
  flags = 0;
  private profile = evenProfile(0, 0);
  private readonly path = new P1546Path();
  private readonly skyline = new Skyline();
  private readonly edges = new Edges(this.skyline);
  private readonly summits = new Summits(this.skyline, this.edges);
  private readonly sea = new SeaShare();
  /** For each post up to `TX_REACH_M`: the area under the ground so far, and the steepest slope from the antenna. */
  private areasM2 = new Float64Array(0);
  private txSlopes = new Float64Array(0);
  private reachPost = 0;

  constructor(
    private readonly setup: P1546Setup,
    private readonly curves: Float32Array,
  ) {
    this.path.txHeightM = setup.txHeightM;
    this.path.rxHeightM = setup.rxHeightM;
    this.path.txClutterM = setup.txClutterM;
    this.path.hasTerrain = setup.hasTerrain === 1;
  }

  prepare(profile: Profile): void {
    const { distanceM, groundM } = profile;
    if (this.areasM2.length < distanceM.length) {
      this.areasM2 = new Float64Array(distanceM.length);
      this.txSlopes = new Float64Array(distanceM.length);
    }
    const { areasM2, txSlopes } = this;
    const txM = groundM[0] + this.setup.txHeightM;
    this.reachPost = Math.max(postBefore(profile, TX_REACH_M + SLACK_M), 1);
    txSlopes[0] = Number.NEGATIVE_INFINITY;
    for (let i = 1; i <= this.reachPost; i++) {
      areasM2[i] = areasM2[i - 1] + 0.5 * (groundM[i] + groundM[i - 1]) * (distanceM[i] - distanceM[i - 1]);
      txSlopes[i] = Math.max(txSlopes[i - 1], (groundM[i] - txM) / distanceM[i]);
    }
    this.profile = profile;
    this.skyline.bend(profile, 0, false);
    this.skyline.trace(profile.count, txM);
    this.edges.index(profile.count);
    this.sea.prepare(profile);
  }

  excessDb(last: number): number {
    const { setup, path, profile } = this;
    this.flags = STATUS.outOfRange;
    path.seaShare = this.sea.shares[last];
    if (path.seaShare > 0 && !setup.hasSeaCurves) return Number.NaN;
    const covered = profile.zone[last] === ZONE.sea ? BY_SEA : COVER_SURROUNDINGS[profile.cover[last]];
    path.surroundings = setup.surroundings < 0 ? covered : setup.surroundings;
    path.rxClutterM = setup.rxClutterM || SURROUNDING_HEIGHTS_M[path.surroundings];
    path.distanceKm = profile.distanceM[last] * 1e-3;
    path.riseM = profile.groundM[last] + setup.rxHeightM - profile.groundM[0] - setup.txHeightM;
    if (path.hasTerrain) this.survey(last);
    else path.effectiveHeightM = this.assumedHeightM();
    solveP1546Path(setup.radio, this.curves, path);
    const isOutside = path.effectiveHeightM > HIGHEST_TX_M || (path.surroundings === BY_SEA && setup.rxHeightM < 3);
    this.flags = (path.isScatter ? STATUS.troposcatter : 0) | (isOutside ? STATUS.outOfRange : 0);
    return UNITY_FIELD_DB - 2 * DB_PER_LOG * fastLog(path.distanceKm) - path.fieldDb;
  }

  /** h1 without terrain. Eqs. (4), (5) and (7). */
  private assumedHeightM(): number {
    const share = this.path.seaShare >= 1 ? 1 : clamp((this.path.distanceKm - 3) / 12, 0, 1);
    return mix(this.setup.txHeightM, this.setup.effectiveHeightM, share);
  }

  /** h1 over the ground from 3 to 15 km, or over the last four fifths of a shorter path, and both clearance angles. */
  private survey(last: number): void {
    const { path, profile, areasM2 } = this;
    const { distanceM, groundM } = profile;
    const d = distanceM[last];
    const end = Math.min(last, this.reachPost);
    const start = Math.min(postBefore(profile, Math.max(0.2 * Math.min(d, TX_REACH_M) - SLACK_M, 0)) + 1, end);
    const meanM = start < end ? (areasM2[end] - areasM2[start]) / (distanceM[end] - distanceM[start]) : groundM[end];
    path.effectiveHeightM = groundM[0] + path.txHeightM - meanM;
    path.txClearanceDeg = fastAtan(this.txSlopes[end]) * DEGREES_PER_RADIAN;

    const rxM = groundM[last] + path.rxHeightM;
    const fromM = d - RX_REACH_M - SLACK_M;
    const first = Math.max(fromM > 0 ? postBefore(profile, fromM) + 1 : 0, 1);
    let slope = fromM > 0 ? Number.NEGATIVE_INFINITY : (groundM[0] - rxM) / d;
    if (first < last) slope = Math.max(slope, this.summits.slopeBehind(first, last, rxM));
    path.rxClearanceDeg = Number.isFinite(slope) ? fastAtan(slope) * DEGREES_PER_RADIAN : 0;
  }
}

function p1546Setup(link: Link, parameters: Parameters): P1546Setup {
  const { curveTable, surroundings, effectiveHeightM } = parameters;
  // Reading the table refuses a broken one before any work starts.
  curvesOf(`${curveTable}`);
  return {
    radio: p1546Radio({ ...parameters, ...link } as unknown as P1546Input),
    txHeightM: link.txHeightM,
    rxHeightM: link.rxHeightM,
    txClutterM: +parameters.txClutterHeightM,
    rxClutterM: +parameters.rxClutterHeightM,
    surroundings: (SURROUNDINGS as readonly unknown[]).indexOf(surroundings),
    hasSeaCurves: +(curveTable !== ''),
    hasTerrain: +(effectiveHeightM === undefined),
    effectiveHeightM: +(effectiveHeightM ?? 0),
  };
}

export const p1546: PathModel<P1546Setup> = {
  kind: 'path',
  shader: {
    file: 'terrestrial/p1546/solver.wgsl',
    name: 'p1546',
    substitutions: {
      CURVE_HEIGHTS_M: HEIGHTS_M,
      CURVE_COLUMNS: HEIGHTS_M.length,
      CURVE_ROWS: DISTANCES_KM.length,
      SHADOW_FACTORS,
      SURROUNDING_HEIGHTS_M,
      SURROUNDING_SIGMAS_DB,
      COVER_SURROUNDINGS,
      HIGHEST_TX_M,
      TX_REACH_M,
      RX_REACH_M,
      SLACK_M,
      UNITY_FIELD_DB,
    },
  },
  channels: SKYLINE_CHANNELS + EDGE_CHANNELS + SEA_CHANNELS + 2,
  setUp: p1546Setup,
  table: (_link, { curveTable }) => curvesOf(`${curveTable}`),
  solver: (setup, { curveTable }) => new P1546Solver(setup, curvesOf(`${curveTable}`)),
};
