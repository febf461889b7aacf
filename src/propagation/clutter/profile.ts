import { GreatCircleOffsets } from '../../geo/offsets';
import { type Profile, ZONE } from '../terrestrial/profile';
import { COVER, MAYBE_SEA, ROOF_UNIT_M } from './classes';
import { RooftopDiffraction } from './rooftop-diffraction';
import { type ClutterSampling, cellValue, ROOF_SAMPLES_PER_RANGE } from './sampling';
import { type ClutterSetup, SEA_LEVEL_M, type SiteClutter, STREET_WIDTH_M } from './setup';

/** Stands for the slope of a receiver that no clutter hides. */
export const CLEAR_SLOPE = -1e30;

/**
 * Follows a ray through buildings and land cover, and stores for each post the diffraction loss that they cause there.
 * That is the loss over ground and clutter minus the loss over bare ground, so that a house on a ridge does not count
 * the ridge again.
 */
export class ClutterProfile {
  /** The loss from buildings and built-up land, and the further loss from foliage if it were opaque. */
  readonly solidDb: Float64Array;
  readonly foliageDb: Float64Array;
  /** The slope at which the signal leaves the site to clear the clutter, or `CLEAR_SLOPE`. */
  readonly slope: Float64Array;
  /** Running sums along the ray: the length under foliage, and that length times the foliage's height. */
  readonly foliageLengthM: Float64Array;
  readonly foliageAreaM2: Float64Array;
  /** The height of the tallest clutter near each post. */
  readonly heightM: Float64Array;
  private readonly bare: RooftopDiffraction;
  private readonly solid: RooftopDiffraction;
  private readonly all: RooftopDiffraction;
  private readonly offsets: GreatCircleOffsets;
  private readonly hasCover: boolean;
  /** The results of the last `computeLosses`. */
  private lastSolidDb = 0.5;
  private lastFoliageDb = 0.5;
  private lastSlope = 0.5;

  constructor(
    private readonly setup: ClutterSetup,
    private readonly siteClutter: SiteClutter,
    private readonly sampling: ClutterSampling,
    private readonly profile: Profile,
  ) {
    const perPost = (): Float64Array => new Float64Array(profile.distanceM.length);
    const hull = (): RooftopDiffraction => new RooftopDiffraction(sampling.hullCapacity, setup.wavelengthM);
    [this.solidDb, this.foliageDb, this.slope] = [perPost(), perPost(), perPost().fill(CLEAR_SLOPE)];
    [this.foliageLengthM, this.foliageAreaM2] = [perPost(), perPost()];
    this.heightM = setup.inProfile ? profile.clutterM : perPost();
    [this.bare, this.solid, this.all] = [hull(), hull(), hull()];
    this.hasCover = siteClutter.cover !== undefined;
    this.offsets = new GreatCircleOffsets(sampling.sinLat, sampling.cosLat);
  }

  /** Call once the profile's ground is sampled. Fills its zones and cover too. */
  prepare(sine: number, cosine: number): void {
    const { profile, sampling, offsets, heightM, foliageLengthM, foliageAreaM2, hasCover } = this;
    const { count, spacingM, groundM, cover, zone } = profile;
    const { heightsM, txM, rxHeightM, curvature } = this.setup;
    const { roofs } = this.siteClutter;
    const stride = sampling.postsPerKnot;
    const fall = curvature / 2;
    for (const hull of [this.bare, this.solid, this.all]) hull.reset();
    let lonRad = 0;
    let latRad = 0;
    let lonStep = 0;
    let latStep = 0;
    let enclosing = sampling.enclosingRoof;
    let roofM = enclosing > 0 ? 0 : cellValue(roofs, sampling.roofs, 0, 0) * ROOF_UNIT_M;
    let land = this.landAt(0, 0, groundM[0]);
    let hasObstacle = false;
    this.lastSolidDb = 0;
    this.lastFoliageDb = 0;
    this.lastSlope = CLEAR_SLOPE;
    heightM[0] = Math.max(roofM, heightsM[land]);
    cover[0] = land;
    zone[0] = land === COVER.sea ? ZONE.sea : ZONE.inland;
    for (let i = 1; i < count; i++) {
      if ((i - 1) % stride === 0) {
        offsets.solveDirect(sine, cosine, (i - 1 + stride) * spacingM);
        lonStep = (offsets.lonRad - lonRad) / stride;
        latStep = (offsets.latRad - latRad) / stride;
      }
      const startY = groundM[i - 1] - txM;
      const riseM = groundM[i] - groundM[i - 1];
      const before = land;
      if (hasCover) land = this.landAt(lonRad + lonStep, latRad + latStep, groundM[i]);
      heightM[i] = heightsM[land];
      const steps =
        i > sampling.lastRoofPost
          ? 1
          : Math.min(Math.max(((ROOF_SAMPLES_PER_RANGE + i - 1) / i) | 0, sampling.minSteps), sampling.maxSteps);
      for (let step = 1; step <= steps; step++) {
        const fraction = step / steps;
        const stored = cellValue(roofs, sampling.roofs, lonRad + fraction * lonStep, latRad + fraction * latStep);
        if (stored !== enclosing) enclosing = 0;
        const nextM = enclosing > 0 ? 0 : stored * ROOF_UNIT_M;
        const nearest = 2 * step < steps ? i - 1 : i;
        if (nextM > heightM[nearest]) heightM[nearest] = nextM;
        // Cover changes half way between two posts, and a wall stands half way between two look-ups.
        const isMiddle = hasCover && step === (steps + 1) >> 1;
        if (nextM === roofM && !isMiddle) continue;
        const along = (step - 0.5) / steps;
        const x = (i - 1 + along) * spacingM;
        const y = startY + along * riseM - fall * x * x;
        // An indoor receiver takes the loss at the wall through which the ray enters its building.
        if (hasObstacle && nextM > rxHeightM && roofM <= rxHeightM) this.computeLosses(x, y, 0);
        let solidM = nextM === roofM ? 0 : Math.max(nextM, roofM);
        if (isMiddle && x >= STREET_WIDTH_M && (land === COVER.builtUp || before === COVER.builtUp)) {
          solidM = Math.max(solidM, heightsM[COVER.builtUp]);
        }
        const allM = isMiddle ? Math.max(solidM, this.foliageHeightM(land), this.foliageHeightM(before)) : solidM;
        if (solidM > 0) this.solid.add(x, y + solidM, false);
        if (allM > 0 && hasCover) this.all.add(x, y + allM, false);
        hasObstacle ||= allM > 0;
        roofM = nextM;
      }
      const x = i * spacingM;
      const y = groundM[i] - txM - fall * x * x;
      const isIndoors = roofM > rxHeightM;
      if (hasObstacle && !isIndoors) this.computeLosses(x, y, land === COVER.builtUp ? heightsM[land] : 0);
      this.solidDb[i] = this.lastSolidDb;
      this.foliageDb[i] = this.lastFoliageDb;
      this.slope[i] = isIndoors ? Math.max(this.lastSlope, (y + rxHeightM) / x) : this.lastSlope;
      cover[i] = isIndoors ? COVER.building : land;
      zone[i] = land === COVER.sea ? ZONE.sea : ZONE.inland;
      this.bare.add(x, y, true);
      this.solid.add(x, y, true);
      if (hasCover) {
        this.all.add(x, y, true);
        const fromM = this.foliageHeightM(before);
        const toM = this.foliageHeightM(land);
        foliageLengthM[i] = foliageLengthM[i - 1] + (spacingM / 2) * (Math.sign(fromM) + Math.sign(toM));
        foliageAreaM2[i] = foliageAreaM2[i - 1] + (spacingM / 2) * (fromM + toM);
      }
      lonRad += lonStep;
      latRad += latStep;
    }
  }

  private foliageHeightM(land: number): number {
    return land === COVER.builtUp ? 0 : this.setup.heightsM[land];
  }

  private landAt(lonRad: number, latRad: number, groundM: number): number {
    const stored = cellValue(this.siteClutter.cover, this.sampling.cover, lonRad, latRad);
    return stored >= MAYBE_SEA && Math.abs(groundM) <= SEA_LEVEL_M ? COVER.sea : stored % MAYBE_SEA;
  }

  /** For a receiver over the ground at `x`, `y`. In built-up land the path ends `topM` high, as P.2108 §3.1 wants. */
  private computeLosses(x: number, y: number, topM: number): void {
    const { rxHeightM } = this.setup;
    const endY = y + Math.max(rxHeightM, topM);
    const solidDb = this.solid.lossDb(x, endY);
    const { horizonSlope } = this.hasCover ? this.all : this.solid;
    this.lastSolidDb = solidDb > 0 ? Math.max(solidDb - this.bare.lossDb(x, y + rxHeightM), 0) : 0;
    this.lastFoliageDb = this.hasCover ? Math.max(this.all.lossDb(x, endY) - solidDb, 0) : 0;
    this.lastSlope = horizonSlope * x > y + rxHeightM ? horizonSlope : CLEAR_SLOPE;
  }
}
