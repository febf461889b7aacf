import type { OcclusionTest } from './occlusion';
import type { ClutterSetup } from './setup';
import { STAND_OFF_CELLS } from './visible-walls';
import { apertureFactor, MAX_REFLECTION_PATH_M, powerReflectance, reflectionTaper, type Wall } from './wall';

/** Finds the strongest single reflection off a wall, by the image method. */
export class WallReflection {
  /** Set by `strongest`: the direction in which the reflected path leaves the site. */
  azimuthRad = 0.5;
  slope = 0.5;
  /** The walls whose reflected beams cross the current ray, and where along the ray each beam starts and ends. */
  private readonly crossing: Int32Array;
  private readonly startsM: Float64Array;
  private readonly endsM: Float64Array;
  private count = 0;
  private sine = 0.5;
  private cosine = 0.5;

  constructor(
    private readonly setup: ClutterSetup,
    private readonly walls: readonly Wall[],
    private readonly occlusion: OcclusionTest,
  ) {
    this.crossing = new Int32Array(walls.length);
    this.startsM = new Float64Array(walls.length);
    this.endsM = new Float64Array(walls.length);
  }

  /** Lists the walls that can reflect onto the ray with this sine and cosine of azimuth. */
  prepare(sine: number, cosine: number): void {
    this.sine = sine;
    this.cosine = cosine;
    this.count = 0;
    for (let i = 0; i < this.walls.length; i++) {
      const { normalX, normalY, siteM, fromM, toM } = this.walls[i];
      const outwards = normalX * sine + normalY * cosine;
      const along = normalX * cosine - normalY * sine;
      // Along the ray the mirror point slides one way from the foot of the site's perpendicular. It has gone a
      // distance m at the range 2 · siteM · m / (siteM · along − m · outwards).
      const nearM = along > 0 ? Math.max(fromM, 0) : Math.min(toM, 0);
      const farM = along > 0 ? toM : fromM;
      const nearRate = siteM * along - nearM * outwards;
      const farRate = siteM * along - farM * outwards;
      if (farM * along < 0 || nearRate * along < 0) continue;
      this.startsM[this.count] = nearM === 0 ? 0 : (2 * siteM * nearM) / nearRate;
      this.endsM[this.count] = farRate * along > 0 ? (2 * siteM * farM) / farRate : Number.POSITIVE_INFINITY;
      if (this.startsM[this.count] < MAX_REFLECTION_PATH_M) this.crossing[this.count++] = i;
    }
  }

  /** The strongest reflected power at `rangeM` along the ray and `z` above the antenna, relative to free space. */
  strongest(rangeM: number, z: number): number {
    const x = rangeM * this.sine;
    const y = rangeM * this.cosine;
    const { walls, occlusion, crossing, startsM, endsM, count } = this;
    const { permittivity, isHorizontal, wavelengthM } = this.setup;
    const standOffM = STAND_OFF_CELLS * occlusion.cellM;
    let best = 0;
    for (let i = 0; i < count; i++) {
      if (rangeM < startsM[i] || rangeM > endsM[i]) continue;
      const { normalX, normalY, siteM, fromM, toM, topM, baseM } = walls[crossing[i]];
      const frontM = siteM + normalX * x + normalY * y;
      if (frontM <= 0) continue;
      const acrossM = siteM + frontM;
      const alongM = normalX * y - normalY * x;
      const fraction = siteM / acrossM;
      const hitM = fraction * alongM;
      const hitZ = fraction * z;
      if (hitM < fromM || hitM > toM || hitZ > topM || hitZ < baseM) continue;
      const lengthM = Math.sqrt(acrossM * acrossM + alongM * alongM + z * z);
      if (lengthM >= MAX_REFLECTION_PATH_M) continue;
      const cosIncidence = acrossM / lengthM;
      const power =
        ((x * x + y * y + z * z) / (lengthM * lengthM)) *
        powerReflectance(cosIncidence, permittivity[0], permittivity[1], isHorizontal === 1) *
        apertureFactor(
          (toM - fromM) * cosIncidence,
          topM - baseM,
          fraction * lengthM,
          (1 - fraction) * lengthM,
          wavelengthM,
        ) *
        reflectionTaper(lengthM);
      if (power <= best) continue;
      const hitX = -normalX * siteM - normalY * hitM;
      const hitY = -normalY * siteM + normalX * hitM;
      const endX = hitX + normalX * standOffM;
      const endY = hitY + normalY * standOffM;
      if (!occlusion.isClear(x, y, z, endX, endY, hitZ) || !occlusion.isClear(0, 0, 0, endX, endY, hitZ)) continue;
      best = power;
      this.azimuthRad = Math.atan2(hitX, hitY);
      this.slope = hitZ / Math.sqrt(hitX * hitX + hitY * hitY);
    }
    return best;
  }
}
