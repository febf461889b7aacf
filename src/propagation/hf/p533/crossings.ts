import { findLatLon, SpherePoint } from '../great-circle';
import { DLayer, penetrationFactor } from './absorption';
import { E_MODES, F2_MODES } from './circuit';
import type { Hop } from './hop';
import type { P533Path } from './path';

/** Two for each hop of each mode. */
const ALL_CROSSINGS = E_MODES * (E_MODES + 1) + F2_MODES * (F2_MODES + 1);

class Crossing extends SpherePoint {
  cosZenith = Number.NaN;
  absorption = Number.NaN;
  inverseFoE = Number.NaN;
}

/**
 * Half of the model's time goes here. The JIT would not inline one loop that did all three, and would then box every
 * number. Called from a list, each loop is optimized on its own.
 */
const PASSES: readonly ((crossings: Crossings) => void)[] = [
  ({ points, count, path }) => {
    for (let i = 0; i < count; i++) {
      findLatLon(points[i]);
      points[i].cosZenith = path.cosZenith(points[i]);
    }
  },
  ({ points, count, dLayer }) => {
    for (let i = 0; i < count; i++) points[i].absorption = dLayer.absorptionFactor(points[i], points[i].cosZenith);
  },
  ({ points, count, path: { eLayer } }) => {
    for (let i = 0; i < count; i++) points[i].inverseFoE = 1 / eLayer.criticalMHz(points[i], points[i].cosZenith);
  },
];

/** The places where the modes of a path pass 90 km, and the ionosphere there. */
export class Crossings {
  readonly points = Array.from({ length: ALL_CROSSINGS }, () => new Crossing());
  count = 0;
  declare readonly path: P533Path;
  declare readonly dLayer: DLayer;
  /** The cosine and sine of the angle from the transmitter to each crossing of one mode. */
  private readonly phasors = new Float64Array(4 * F2_MODES);

  constructor(path: P533Path) {
    this.path = path;
    this.dLayer = new DLayer(path.ionosphere);
  }

  /** Adds those of a mode, after all that have been added. */
  add(hop: Hop, hops: number): void {
    const { path, points, phasors, count } = this;
    hop.findCrossings(hops, phasors);
    for (let i = 0; i < 2 * hops; i++) path.pointAlong(points[count + i], phasors[2 * i], phasors[2 * i + 1]);
    this.count += 2 * hops;
  }

  sampleLayers(): void {
    for (let i = 0; i < PASSES.length; i++) PASSES[i](this);
  }

  /** The sum in P.533-14 eq. (20) over a mode's crossings, at an equivalent vertical frequency. */
  absorption(first: number, hops: number, verticalMHz: number): number {
    const { points } = this;
    let sum = 0;
    for (let i = first; i < first + 2 * hops; i++)
      sum += points[i].absorption * penetrationFactor(verticalMHz * points[i].inverseFoE);
    return sum;
  }
}
