import { dbFromPower, powerFromDb } from '../../core/math';
import type { PathLossJob } from '../../engine/terrestrial/path-loss-job';
import type { Raster } from '../../geo/grid';
import { woodlandLossDb } from '../terrestrial/p833';
import type { Profile } from '../terrestrial/profile';
import { COVER } from './classes';
import { OcclusionTest } from './occlusion';
import { CLEAR_SLOPE, ClutterProfile, clutterSampling } from './profile';
import { WallReflection } from './reflection';
import type { ClutterSetup, SiteClutter } from './setup';
import { MAX_REFLECTION_PATH_M } from './wall';

/** What clutter does to the receivers along one ray after another. The twin is `clutter/solver.wgsl`. */
export class ClutterSolver {
  /** Left by `lossDb`: whether clutter or the ground hides the receiver, and then the slope that clears them. */
  isHidden = false;
  slope = 0.5;
  /** Also left by it: the way by a wall, if that carries more than the direct one. */
  strongerReflection: WallReflection | undefined;
  private readonly clutterPosts: ClutterProfile;
  private readonly reflection: WallReflection | undefined;

  constructor(
    private readonly job: PathLossJob,
    private readonly setup: ClutterSetup,
    siteClutter: SiteClutter,
    elevation: Raster,
    private readonly profile: Profile,
  ) {
    const { roofs, walls, enclosingRoof } = siteClutter;
    const sampling = clutterSampling(job, siteClutter, profile.distanceM.length, profile.spacingM);
    this.clutterPosts = new ClutterProfile(job, setup, siteClutter, sampling, profile);
    if (!roofs || walls.length === 0) return;
    this.reflection = new WallReflection(
      setup,
      walls,
      new OcclusionTest(job.site, job.receiverParams.txM, elevation, roofs, enclosingRoof),
    );
  }

  /** The height of what stands at each post, whether or not the model is shown it. */
  get heightM(): Float64Array {
    return this.clutterPosts.heightM;
  }

  prepare(azimuthRad: number): void {
    const sine = Math.sin(azimuthRad);
    const cosine = Math.cos(azimuthRad);
    this.clutterPosts.prepare(sine, cosine);
    this.reflection?.prepare(sine, cosine);
  }

  lossDb(post: number): number {
    const { clutterPosts, setup, profile, reflection } = this;
    this.slope = clutterPosts.slope[post];
    this.isHidden = this.slope !== CLEAR_SLOPE;
    this.strongerReflection = undefined;
    const cover = profile.cover[post];
    let lossDb = setup.addsBuildings * clutterPosts.solidDb[post];
    const x = profile.distanceM[post];
    if (reflection && post > 0 && x < MAX_REFLECTION_PATH_M && cover !== COVER.building) {
      const { txM, rxHeightM } = this.job.receiverParams;
      const reflected = reflection.strongest(x, profile.groundM[post] + rxHeightM - txM);
      const direct = powerFromDb(-lossDb);
      if (reflected > direct) this.strongerReflection = reflection;
      if (reflected > 0) lossDb = -dbFromPower(direct + reflected);
    }
    if (setup.addsFoliage && clutterPosts.foliageDb[post] > 0 && ((setup.overriddenClasses >> cover) & 1) === 0) {
      lossDb += Math.min(
        clutterPosts.foliageDb[post],
        woodlandLossDb(this.foliageDepthM(post), setup.dbPerM, setup.maxDb),
      );
    }
    return lossDb + setup.terminalDb[cover];
  }

  /** How far the direct ray runs below the tops of plants. Strides grow towards mid-path, where the ray is highest. */
  private foliageDepthM(last: number): number {
    const { foliageLengthM, foliageAreaM2 } = this.clutterPosts;
    const { groundM, distanceM } = this.profile;
    const { txM, txHeightM, rxHeightM, curvature } = this.job.receiverParams;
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
