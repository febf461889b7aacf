import { DB_PER_LOG, fastAtan, fastLog } from '../../../core/fast-math';
import { clamp, DEGREES_PER_RADIAN, mix } from '../../../core/math';
import { COVER_CLASSES, type CoverClass } from '../../clutter/classes';
import { EDGE_CHANNELS, EdgeSearch } from '../edge-search';
import { freeSpaceLossDb } from '../free-space';
import { HorizonHull, HULL_CHANNELS } from '../horizon-hull';
import type { LinkParams, PathModel, PathSolver } from '../model';
import { SEA_CHANNELS, SeaFraction } from '../p526/sea-fraction';
import type { ModelParameters } from '../parameters';
import { PeakSearch } from '../peak-search';
import { ensureLength, evenProfile, type Profile, postBefore, ZONE } from '../profile';
import { STATUS } from '../status';
import { DISTANCES_KM, HEIGHTS_M } from './curves';
import {
  BY_SEA,
  MAX_TX_HEIGHT_M,
  P1546Path,
  SURROUNDING_HEIGHTS_M,
  SURROUNDING_SIGMAS_DB,
  SURROUNDINGS,
  solveP1546Path,
} from './field';
import { SHADOW_FACTORS } from './interpolation';
import { type P1546Params, p1546Params } from './params';
import { loadCurves } from './table';

export interface P1546Setup {
  params: P1546Params;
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

const SURROUNDINGS_BY_COVER: Record<CoverClass, (typeof SURROUNDINGS)[number]> = {
  open: 'rural',
  shrub: 'rural',
  trees: 'urban',
  builtUp: 'suburban',
  water: 'rural',
  sea: 'sea',
  building: 'urban',
};
const COVER_SURROUNDINGS = COVER_CLASSES.map((name) => SURROUNDINGS.indexOf(SURROUNDINGS_BY_COVER[name]));

/** The ground within this distance sets the transmitter's effective height and clearance angle. §3 and §4.3. */
const TX_TERRAIN_M = 15e3;
/** The ground within this distance sets the receiver's clearance angle. §11. */
const RX_TERRAIN_M = 16e3;
/** A post this near to the limit of a stretch lies within it, whatever the rounding. */
const TOLERANCE_M = 0.05;
/** The field of 1 kW e.r.p. at 1 km that would mean no loss beyond free space. Eq. (40). */
const UNITY_FIELD_DB = 139.3 - freeSpaceLossDb(1, 1000);

/** ITU-R P.1546 for every receiver along a profile. Without sea curves a path with any sea has no value. */
class P1546Solver implements PathSolver {
  flags = 0;
  private profile = evenProfile(0, 0);
  private readonly path = new P1546Path();
  private readonly hull = new HorizonHull();
  private readonly edges = new EdgeSearch(this.hull);
  private readonly peaks = new PeakSearch(this.hull, this.edges);
  private readonly sea = new SeaFraction();
  /** For each post up to `TX_TERRAIN_M`: the area under the ground so far, and the steepest slope from the antenna. */
  private areasM2: Float64Array = new Float64Array(0);
  private txSlopes: Float64Array = new Float64Array(0);
  private txTerrainPost = 0;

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
    this.areasM2 = ensureLength(this.areasM2, distanceM.length);
    this.txSlopes = ensureLength(this.txSlopes, distanceM.length);
    const { areasM2, txSlopes } = this;
    const txM = groundM[0] + this.setup.txHeightM;
    this.txTerrainPost = Math.max(postBefore(profile, TX_TERRAIN_M + TOLERANCE_M), 1);
    txSlopes[0] = Number.NEGATIVE_INFINITY;
    for (let i = 1; i <= this.txTerrainPost; i++) {
      areasM2[i] = areasM2[i - 1] + 0.5 * (groundM[i] + groundM[i - 1]) * (distanceM[i] - distanceM[i - 1]);
      txSlopes[i] = Math.max(txSlopes[i - 1], (groundM[i] - txM) / distanceM[i]);
    }
    this.profile = profile;
    this.hull.bendProfile(profile, 0, false);
    this.hull.build(profile.count, txM);
    this.edges.build(profile.count);
    this.sea.prepare(profile);
  }

  excessDb(last: number): number {
    const { setup, path, profile } = this;
    this.flags = STATUS.outOfRange;
    path.seaFraction = this.sea.fractions[last];
    if (path.seaFraction > 0 && !setup.hasSeaCurves) return Number.NaN;
    const covered = profile.zone[last] === ZONE.sea ? BY_SEA : COVER_SURROUNDINGS[profile.cover[last]];
    path.surroundings = setup.surroundings < 0 ? covered : setup.surroundings;
    path.rxClutterM = setup.rxClutterM || SURROUNDING_HEIGHTS_M[path.surroundings];
    path.distanceKm = profile.distanceM[last] * 1e-3;
    path.riseM = profile.groundM[last] + setup.rxHeightM - profile.groundM[0] - setup.txHeightM;
    if (path.hasTerrain) this.analyseTerrain(last);
    else path.effectiveHeightM = this.assumedHeightM();
    solveP1546Path(setup.params, this.curves, path);
    const isOutside = path.effectiveHeightM > MAX_TX_HEIGHT_M || (path.surroundings === BY_SEA && setup.rxHeightM < 3);
    this.flags = (path.isScatter ? STATUS.troposcatter : 0) | (isOutside ? STATUS.outOfRange : 0);
    return UNITY_FIELD_DB - 2 * DB_PER_LOG * fastLog(path.distanceKm) - path.fieldDb;
  }

  /** h1 without terrain. Eqs. (4), (5) and (7). */
  private assumedHeightM(): number {
    const fraction = this.path.seaFraction >= 1 ? 1 : clamp((this.path.distanceKm - 3) / 12, 0, 1);
    return mix(this.setup.txHeightM, this.setup.effectiveHeightM, fraction);
  }

  /** h1 over the ground from 3 to 15 km, or over the last four fifths of a shorter path, and both clearance angles. */
  private analyseTerrain(last: number): void {
    const { path, profile, areasM2 } = this;
    const { distanceM, groundM } = profile;
    const d = distanceM[last];
    const end = Math.min(last, this.txTerrainPost);
    const start = Math.min(postBefore(profile, Math.max(0.2 * Math.min(d, TX_TERRAIN_M) - TOLERANCE_M, 0)) + 1, end);
    const meanM = start < end ? (areasM2[end] - areasM2[start]) / (distanceM[end] - distanceM[start]) : groundM[end];
    path.effectiveHeightM = groundM[0] + path.txHeightM - meanM;
    path.txClearanceDeg = fastAtan(this.txSlopes[end]) * DEGREES_PER_RADIAN;

    const rxM = groundM[last] + path.rxHeightM;
    const fromM = d - RX_TERRAIN_M - TOLERANCE_M;
    const first = Math.max(fromM > 0 ? postBefore(profile, fromM) + 1 : 0, 1);
    let slope = fromM > 0 ? Number.NEGATIVE_INFINITY : (groundM[0] - rxM) / d;
    if (first < last) slope = Math.max(slope, this.peaks.slopeBehind(first, last, rxM));
    path.rxClearanceDeg = Number.isFinite(slope) ? fastAtan(slope) * DEGREES_PER_RADIAN : 0;
  }
}

function p1546Setup(link: LinkParams, parameters: ModelParameters): P1546Setup {
  const { curveTable, surroundings, effectiveHeightM } = parameters;
  // Reading the table refuses a broken one before any work starts.
  loadCurves(`${curveTable}`);
  return {
    params: p1546Params(link.frequencyMHz, parameters),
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
      MAX_TX_HEIGHT_M,
      TX_TERRAIN_M,
      RX_TERRAIN_M,
      TOLERANCE_M,
      UNITY_FIELD_DB,
    },
  },
  channels: HULL_CHANNELS + EDGE_CHANNELS + SEA_CHANNELS + 2,
  setUp: p1546Setup,
  table: (_link, { curveTable }) => loadCurves(`${curveTable}`),
  solver: (setup, { curveTable }) => new P1546Solver(setup, loadCurves(`${curveTable}`)),
};
