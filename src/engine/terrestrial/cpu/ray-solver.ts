import { fastAtan2 } from '../../../core/fast-math';
import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE } from '../../../core/math';
import { interpolateBilinear, type Raster } from '../../../geo/grid';
import { GreatCircleOffsets, postsPerKnot } from '../../../geo/offsets';
import { type RasterTransform, rasterTransform } from '../../../geo/raster-transform';
import type { SiteClutter } from '../../../propagation/clutter/setup';
import { ClutterSolver } from '../../../propagation/clutter/solver';
import type { PathSolver } from '../../../propagation/terrestrial/model';
import { evenProfile, type Profile } from '../../../propagation/terrestrial/profile';
import { STATUS } from '../../../propagation/terrestrial/status';
import type { LoadedChain } from '../model-chain';
import type { PathLossJob } from '../path-loss-job';
import { MIN_RECEIVER_POST } from '../radial-grid';

const MODEL_STATUS = STATUS.troposcatter | STATUS.outOfRange;

/**
 * Casts one ray after another from a site, and gives the loss to receivers along it. Its twins are
 * `passes/sample-terrain.wgsl` and `passes/path-loss.wgsl`.
 */
export class RaySolver {
  /** `solveReceiver` sets these. The losses hold only when `status` has the `reached` bit. */
  status = 0;
  // A fraction as the first value makes V8 store these as doubles from the start.
  curveDb = 0.5;
  terrainDb = 0.5;
  clutterDb = 0.5;
  calibrationDb = 0.5;
  /** The slope at which the signal leaves the antenna. */
  slope = 0.5;
  /** The input of `solveReceiver`. As an argument it would be boxed for each cell, since that method is not inlined. */
  distanceM = 0.5;
  /** Ends before the first post whose ground is unknown. */
  readonly profile: Profile;
  readonly clutter: ClutterSolver | undefined;
  /** For each post, the steepest slope from the antenna to any post before it. */
  private readonly horizon: Float64Array;
  private readonly offsets: GreatCircleOffsets;
  private readonly transform: RasterTransform | undefined;
  private readonly solver: PathSolver | undefined;

  constructor(
    private readonly job: PathLossJob,
    private readonly models: LoadedChain,
    private readonly elevation: Raster | undefined,
    private readonly posts: number,
    spacingM: number,
    siteClutter?: SiteClutter,
  ) {
    const latRad = job.site.lat * RADIANS_PER_DEGREE;
    this.profile = evenProfile(posts, spacingM);
    this.profile.latDeg = job.site.lat;
    this.horizon = new Float64Array(posts);
    this.offsets = new GreatCircleOffsets(Math.sin(latRad), Math.cos(latRad));
    this.transform = elevation && rasterTransform(elevation.grid, job.site);
    this.solver = models.path?.model.solver(models.path.setup, models.path.parameters);
    this.clutter =
      job.clutter &&
      siteClutter &&
      elevation &&
      new ClutterSolver(job.site, job.clutter, siteClutter, elevation, this.profile);
  }

  get elevationDeg(): number {
    return fastAtan2(this.slope, 1) * DEGREES_PER_RADIAN;
  }

  cast(azimuthRad: number): void {
    const { profile, elevation, transform } = this;
    if (!elevation || !transform) return;
    profile.azimuthDeg = azimuthRad * DEGREES_PER_RADIAN;
    profile.count = this.sampleTerrain(elevation, transform, azimuthRad);
    this.findHorizons();
    this.clutter?.prepare(azimuthRad);
    if (profile.count > MIN_RECEIVER_POST) this.solver?.prepare(profile);
  }

  /** Finds the loss to a receiver `distanceM` from the site, which takes the ground of the nearest post. */
  solveReceiver(): void {
    const { profile, job, distanceM } = this;
    const { receiverParams } = job;
    const post = Math.min(distanceM / profile.spacingM + 0.5, this.posts - 1) | 0;
    const last = Math.max(post, MIN_RECEIVER_POST);
    if (last >= profile.count) {
      this.status = STATUS.noTerrain;
      return;
    }
    const groundIsClear = this.findDepartureSlope(post);
    this.clutterDb = this.clutter ? this.clutterLossDb(this.clutter, post) : 0;
    const clear = groundIsClear && !this.clutter?.isHidden;
    let status = receiverParams.status | (job.usesTerrain ? 0 : STATUS.terrainFree);
    if (groundIsClear) status |= clear ? STATUS.clear : STATUS.building;
    if (distanceM < receiverParams.minM || distanceM > receiverParams.maxM) status |= STATUS.outOfRange;
    const apartM = Math.max(distanceM, receiverParams.nearestM);
    const { curves } = this.models;
    let curveDb = 0;
    for (let i = 0; i < curves.length; i++) curveDb += curves[i].model.lossDb(curves[i].setup, apartM, clear);
    let terrainDb = 0;
    if (this.solver) {
      terrainDb = this.solver.excessDb(last);
      status |= this.solver.flags & MODEL_STATUS;
    }
    const slopeDb =
      receiverParams.slopeDbPerDecade === 0 ? 0 : receiverParams.slopeDbPerDecade * Math.log10(apartM / 1000);
    this.curveDb = curveDb;
    this.terrainDb = terrainDb;
    this.calibrationDb =
      receiverParams.offsetDb +
      slopeDb +
      (receiverParams.diffractionWeight - 1) * terrainDb +
      receiverParams.coverDb[profile.cover[post]];
    this.status = Number.isFinite(curveDb + terrainDb + this.clutterDb) ? status | STATUS.reached : STATUS.outOfRange;
  }

  /** Sets `slope`, and says whether the receiver is in sight. */
  private findDepartureSlope(post: number): boolean {
    const { distanceM } = this;
    const { txM, txHeightM, rxHeightM, curvature, horizonM } = this.job.receiverParams;
    const { ignoresTerrain, usesTerrain } = this.job;
    const riseM = this.profile.groundM[post] + rxHeightM - txM;
    const postM = this.profile.distanceM[post];
    const clear = usesTerrain
      ? post < 2 || riseM / postM - 0.5 * curvature * postM >= this.horizon[post]
      : distanceM <= horizonM;
    const direct =
      (ignoresTerrain ? rxHeightM - txHeightM : riseM) / Math.max(distanceM, 0.01) - 0.5 * curvature * distanceM;
    this.slope = clear || ignoresTerrain ? direct : this.horizon[post];
    return clear;
  }

  /** The clutter's loss. Turns `slope` up over the roofs, or towards a wall whose reflection is stronger. */
  private clutterLossDb(clutter: ClutterSolver, post: number): number {
    const lossDb = clutter.lossDb(post);
    if (clutter.strongerReflection) this.slope = clutter.strongerReflection.slope;
    else if (clutter.isHidden && !this.job.ignoresTerrain) this.slope = Math.max(clutter.slope, this.horizon[post]);
    return lossDb;
  }

  /** Fills the profile's ground, and returns how many posts are known. */
  private sampleTerrain(elevation: Raster, transform: RasterTransform, azimuthRad: number): number {
    const { offsets, posts } = this;
    const { groundM, spacingM } = this.profile;
    const stride = postsPerKnot(spacingM);
    const sine = Math.sin(azimuthRad);
    const cosine = Math.cos(azimuthRad);
    let { column, row } = transform;
    for (let knot = 0; knot < posts; knot += stride) {
      offsets.solveDirect(sine, cosine, (knot + stride) * spacingM);
      const columnStep = (transform.column + offsets.lonRad * transform.columnsPerRad - column) / stride;
      const rowStep = (transform.row - offsets.latRad * transform.rowsPerRad - row) / stride;
      for (let i = knot, end = Math.min(knot + stride, posts); i < end; i++) {
        const heightM = interpolateBilinear(elevation, column, row);
        if (Number.isNaN(heightM)) return i;
        groundM[i] = heightM;
        column += columnStep;
        row += rowStep;
      }
    }
    return posts;
  }

  private findHorizons(): void {
    const { horizon } = this;
    const { count, groundM, distanceM } = this.profile;
    const { txM, curvature } = this.job.receiverParams;
    let steepest = Number.NEGATIVE_INFINITY;
    for (let i = 1; i < count; i++) {
      horizon[i] = steepest;
      const slope = (groundM[i] - txM) / distanceM[i] - 0.5 * curvature * distanceM[i];
      if (slope > steepest) steepest = slope;
    }
  }
}
