import { dbFromPower, powerFromDb } from '../../core/math';
import type { Raster } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import { woodlandLossDb } from '../terrestrial/p833';
import type { Profile } from '../terrestrial/profile';
import { COVER } from './classes';
import { OcclusionTest } from './occlusion';
import { CLEAR_SLOPE, ClutterProfile } from './profile';
import { WallReflection } from './reflection';
import { clutterSampling } from './sampling';
import type { ClutterSetup, SiteClutter } from './setup';
import { MAX_REFLECTION_PATH_M } from './wall';

/** The clutter loss of receivers along a ray: call `prepare` for each ray, then `lossDb` for each receiver. */
export class ClutterSolver {
  /** Set by `lossDb`: whether clutter or the ground hides the receiver, and if so the slope that clears them. */
  isHidden = false;
  slope = 0.5;
  /** Set by `lossDb` when a wall's reflection is stronger than the direct path. */
  strongerReflection: WallReflection | undefined;
  private readonly posts: ClutterProfile;
  private readonly reflection: WallReflection | undefined;

  constructor(
    site: LatLon,
    private readonly setup: ClutterSetup,
    siteClutter: SiteClutter,
    elevation: Raster,
    private readonly profile: Profile,
  ) {
    const { roofs, walls, enclosingRoof } = siteClutter;
    const sampling = clutterSampling(site, siteClutter, profile.distanceM.length, profile.spacingM);
    this.posts = new ClutterProfile(setup, siteClutter, sampling, profile);
    if (!roofs || walls.length === 0) return;
    const occlusion = new OcclusionTest(site, setup.txM, elevation, roofs, enclosingRoof);
    this.reflection = new WallReflection(setup, walls, occlusion);
  }

  /** The clutter's height at each post, whether or not it goes into the model's profile. */
  get heightM(): Float64Array {
    return this.posts.heightM;
  }

  prepare(azimuthRad: number): void {
    const sine = Math.sin(azimuthRad);
    const cosine = Math.cos(azimuthRad);
    this.posts.prepare(sine, cosine);
    this.reflection?.prepare(sine, cosine);
  }

  lossDb(post: number): number {
    const { posts, setup, profile, reflection } = this;
    this.slope = posts.slope[post];
    this.isHidden = this.slope !== CLEAR_SLOPE;
    this.strongerReflection = undefined;
    const cover = profile.cover[post];
    let lossDb = setup.addsBuildings * posts.solidDb[post];
    const x = profile.distanceM[post];
    if (reflection && post > 0 && x < MAX_REFLECTION_PATH_M && cover !== COVER.building) {
      const reflected = reflection.strongest(x, profile.groundM[post] + setup.rxHeightM - setup.txM);
      const direct = powerFromDb(-lossDb);
      if (reflected > direct) this.strongerReflection = reflection;
      if (reflected > 0) lossDb = -dbFromPower(direct + reflected);
    }
    if (setup.addsFoliage && posts.foliageDb[post] > 0 && ((setup.overriddenClasses >> cover) & 1) === 0) {
      lossDb += Math.min(posts.foliageDb[post], woodlandLossDb(this.foliageDepthM(post), setup.dbPerM, setup.maxDb));
    }
    return lossDb + setup.terminalDb[cover];
  }

  /** How far the direct ray runs below the treetops. Steps grow towards mid-path, where the ray is highest. */
  private foliageDepthM(last: number): number {
    const { foliageLengthM, foliageAreaM2 } = this.posts;
    const { groundM, distanceM } = this.profile;
    const { txM, txHeightM, rxHeightM, curvature } = this.setup;
    const lengthM = distanceM[last];
    const gradient = (groundM[last] + rxHeightM - txM) / lengthM;
    let depthM = 0;
    let fromM = txHeightM;
    for (let from = 0; from < last; ) {
      const to = from + 1 + (Math.min(from, last - from - 1) >> 2);
      const x = distanceM[to];
      const toM = txM + gradient * x - 0.5 * curvature * x * (lengthM - x) - groundM[to];
      const foliageM = foliageLengthM[to] - foliageLengthM[from];
      if (foliageM > 0) {
        const belowM = (foliageAreaM2[to] - foliageAreaM2[from]) / foliageM - Math.min(fromM, toM);
        depthM += foliageM * Math.min(Math.max(belowM / Math.max(Math.abs(toM - fromM), 1e-3), 0), 1);
      }
      from = to;
      fromM = toM;
    }
    return depthM;
  }
}
