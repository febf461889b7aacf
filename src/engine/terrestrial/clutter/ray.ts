import { dbFromPower, powerFromDb } from '../../../core/math';
import type { Raster } from '../../../geo/grid';
import { COVER } from '../../../propagation/clutter/classes';
import { LONGEST_REFLECTION_M } from '../../../propagation/clutter/wall';
import { woodlandLossDb } from '../../../propagation/terrestrial/p833';
import type { Profile } from '../../../propagation/terrestrial/profile';
import type { PathLossJob } from '../path-loss-job';
import { Reflection } from './reflection';
import type { ClutterSetup, Surroundings } from './setup';
import { Streets } from './streets';
import { ClutterWalk, IN_SIGHT, treadOf } from './walk';

/** What clutter does to the receivers along one ray after another. The twin is `passes/clutter-receive.wgsl`. */
export class ClutterRay {
  /** Left by `lossDb`: whether clutter or the ground hides the receiver, and then the slope that clears them. */
  isHidden = false;
  slope = 0.5;
  /** Also left by it: the way by a wall, if that carries more than the direct one. */
  strongerReflection: Reflection | undefined;
  private readonly walked: ClutterWalk;
  private readonly reflection: Reflection | undefined;

  constructor(
    private readonly job: PathLossJob,
    private readonly setup: ClutterSetup,
    around: Surroundings,
    elevation: Raster,
    private readonly profile: Profile,
  ) {
    const { roofs, walls, enclosingRoof } = around;
    const tread = treadOf(job, around, profile.distanceM.length, profile.spacingM);
    this.walked = new ClutterWalk(job, setup, around, tread, profile);
    if (!roofs || walls.length === 0) return;
    this.reflection = new Reflection(
      setup,
      walls,
      new Streets(job.site, job.receiverParams.txM, elevation, roofs, enclosingRoof),
    );
  }

  /** The height of what stands at each post, whether or not the model is shown it. */
  get heightM(): Float64Array {
    return this.walked.heightM;
  }

  cast(azimuthRad: number): void {
    const sine = Math.sin(azimuthRad);
    const cosine = Math.cos(azimuthRad);
    this.walked.walk(sine, cosine);
    this.reflection?.cast(sine, cosine);
  }

  lossDb(post: number): number {
    const { walked, setup, profile, reflection } = this;
    this.slope = walked.slope[post];
    this.isHidden = this.slope !== IN_SIGHT;
    this.strongerReflection = undefined;
    const cover = profile.cover[post];
    let lossDb = setup.addsBuildings * walked.solidDb[post];
    const x = profile.distanceM[post];
    if (reflection && post > 0 && x < LONGEST_REFLECTION_M && cover !== COVER.building) {
      const { txM, rxHeightM } = this.job.receiverParams;
      const reflected = reflection.strongest(x, profile.groundM[post] + rxHeightM - txM);
      const direct = powerFromDb(-lossDb);
      if (reflected > direct) this.strongerReflection = reflection;
      if (reflected > 0) lossDb = -dbFromPower(direct + reflected);
    }
    if (setup.addsPlants && walked.plantsDb[post] > 0 && ((setup.givenClasses >> cover) & 1) === 0) {
      lossDb += Math.min(walked.plantsDb[post], woodlandLossDb(this.plantDepthM(post), setup.dbPerM, setup.maxDb));
    }
    return lossDb + setup.terminalDb[cover];
  }

  /** How far the direct ray runs below the tops of plants. Strides grow towards mid-path, where the ray is highest. */
  private plantDepthM(last: number): number {
    const { plantedM, plantedM2 } = this.walked;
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
      const plantsM = plantedM[to] - plantedM[from];
      if (plantsM > 0) {
        const belowM = (plantedM2[to] - plantedM2[from]) / plantsM - Math.min(fromM, toM);
        depthM += plantsM * Math.min(Math.max(belowM / Math.max(Math.abs(toM - fromM), 1e-3), 0), 1);
      }
      from = to;
      fromM = toM;
    }
    return depthM;
  }
}
