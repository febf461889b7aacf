import { EARTH_RADIUS_M } from '../../../geo/sphere';
import { wavelengthM } from '../../link-budget';
import { EDGE_CHANNELS, EdgeSearch, intrusionFromNu, nuFromIntrusion } from '../edge-search';
import { HorizonHull, HULL_CHANNELS } from '../horizon-hull';
import type { PathModel, PathSolver } from '../model';
import { evenProfile, type Profile } from '../profile';
import { CLEAR_NU, diffractionNu, knifeEdgeLossDb } from './knife-edge';

const METHOD = { KNIFE_EDGE: 0, DEYGOUT: 1, EPSTEIN_PETERSON: 2 };

export interface CascadeSetup {
  method: number;
  wavelengthM: number;
  curvature: number;
  txHeightM: number;
  rxHeightM: number;
}

/**
 * Terrain as knife edges: the main one, and for the two-edge methods of P.526-15 §4.3 the strongest on either side of
 * it. Deygout measures the main edge against the whole path, Epstein-Peterson against its neighbours' tops.
 */
class Cascade implements PathSolver {
  flags = 0;
  private profile = evenProfile(0, 0);
  private readonly hull = new HorizonHull();
  private readonly edges = new EdgeSearch(this.hull);
  private nu = 0.5;

  constructor(private readonly setup: CascadeSetup) {}

  prepare(profile: Profile): void {
    this.profile = profile;
    this.hull.bendProfile(profile, this.setup.curvature, true);
    this.edges.build(profile.count);
  }

  excessDb(last: number): number {
    const { setup, hull } = this;
    const { distanceM, heightM } = hull;
    const txM = this.profile.groundM[0] + setup.txHeightM;
    const rxM = hull.bentHeightM(last, this.profile.groundM[last] + setup.rxHeightM);
    const main = this.edge(0, txM, last, rxM);
    const mainDb = knifeEdgeLossDb(this.nu);
    if (main === 0 || setup.method === METHOD.KNIFE_EDGE) return mainDb;
    const before = this.edge(0, txM, main, heightM[main]);
    const beforeNu = this.nu;
    const after = this.edge(main, heightM[main], last, rxM);
    const afterNu = this.nu;
    const sidesDb = knifeEdgeLossDb(beforeNu) + knifeEdgeLossDb(afterNu);
    if (setup.method === METHOD.DEYGOUT) return mainDb + sidesDb;
    // The ray bends only at an edge that stands in it.
    const d1M = distanceM[main] - (beforeNu > 0 ? distanceM[before] : 0);
    const d2M = distanceM[afterNu > 0 ? after : last] - distanceM[main];
    const fromM = beforeNu > 0 ? heightM[before] : txM;
    const toM = afterNu > 0 ? heightM[after] : rxM;
    const aboveM = heightM[main] - (fromM * d2M + toM * d1M) / (d1M + d2M);
    return knifeEdgeLossDb(diffractionNu(aboveM, d1M, d2M, setup.wavelengthM)) + sidesDb;
  }

  /** The strongest edge of a stretch, or 0 when it is clear. Leaves its ν in `nu`. */
  private edge(from: number, fromM: number, to: number, toM: number): number {
    const lengthM = this.hull.distanceM[to] - this.hull.distanceM[from];
    const post = this.edges.dominantEdge(
      from,
      fromM,
      to,
      toM,
      intrusionFromNu(CLEAR_NU, lengthM, this.setup.wavelengthM),
    );
    this.nu = post === 0 ? CLEAR_NU : nuFromIntrusion(this.edges.intrusion, lengthM, this.setup.wavelengthM);
    return post;
  }
}

function cascade(method: number): PathModel<CascadeSetup> {
  return {
    kind: 'path',
    shader: { file: 'terrestrial/p526/cascade.wgsl', name: 'cascade', substitutions: METHOD },
    channels: HULL_CHANNELS + EDGE_CHANNELS,
    setUp: ({ frequencyMHz, kFactor, txHeightM, rxHeightM }) => ({
      method,
      wavelengthM: wavelengthM(frequencyMHz),
      curvature: 1 / (kFactor * EARTH_RADIUS_M),
      txHeightM,
      rxHeightM,
    }),
    solver: (setup) => new Cascade(setup),
    report: (diffractionLossDb) => ({ diffractionLossDb }),
  };
}

export const knifeEdge = cascade(METHOD.KNIFE_EDGE);
export const deygout = cascade(METHOD.DEYGOUT);
export const epsteinPeterson = cascade(METHOD.EPSTEIN_PETERSON);
