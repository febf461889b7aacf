import {
  apertureShare,
  fadedShare,
  LONGEST_REFLECTION_M,
  reflectedShare,
  type Wall,
} from '../../../propagation/clutter/wall';
import type { ClutterSetup } from './setup';
import type { Streets } from './streets';
import { STAND_OFF_CELLS } from './walls';

/** Finds the strongest single reflection by the image method. The twin is `passes/clutter-reflection.wgsl`. */
export class Reflection {
  /** Left by `strongest`: the direction in which that ray leaves the site. */
  azimuthRad = 0.5;
  slope = 0.5;

  constructor(
    private readonly setup: ClutterSetup,
    private readonly walls: readonly Wall[],
    private readonly streets: Streets,
  ) {}

  /** Its power at a receiver `x` east of, `y` north of and `z` above the antenna, as a share of the unobstructed direct one. */
  strongest(x: number, y: number, z: number): number {
    const { walls, streets } = this;
    const { permittivity, isHorizontal, wavelengthM } = this.setup;
    const standOffM = STAND_OFF_CELLS * streets.cellM;
    let best = 0;
    for (let i = 0; i < walls.length; i++) {
      const { normalX, normalY, siteM, fromM, toM, topM, baseM } = walls[i];
      const frontM = siteM + normalX * x + normalY * y;
      if (frontM <= 0) continue;
      const acrossM = siteM + frontM;
      const alongM = normalX * y - normalY * x;
      const share = siteM / acrossM;
      const hitM = share * alongM;
      const hitZ = share * z;
      if (hitM < fromM || hitM > toM || hitZ > topM || hitZ < baseM) continue;
      const lengthM = Math.sqrt(acrossM * acrossM + alongM * alongM + z * z);
      if (lengthM >= LONGEST_REFLECTION_M) continue;
      const cosIncidence = acrossM / lengthM;
      const power =
        ((x * x + y * y + z * z) / (lengthM * lengthM)) *
        reflectedShare(cosIncidence, permittivity[0], permittivity[1], isHorizontal === 1) *
        apertureShare((toM - fromM) * cosIncidence, topM - baseM, share * lengthM, (1 - share) * lengthM, wavelengthM) *
        fadedShare(lengthM);
      if (power <= best) continue;
      const hitX = -normalX * siteM - normalY * hitM;
      const hitY = -normalY * siteM + normalX * hitM;
      const endX = hitX + normalX * standOffM;
      const endY = hitY + normalY * standOffM;
      if (!streets.isClear(x, y, z, endX, endY, hitZ) || !streets.isClear(0, 0, 0, endX, endY, hitZ)) continue;
      best = power;
      this.azimuthRad = Math.atan2(hitX, hitY);
      this.slope = hitZ / Math.hypot(hitX, hitY);
    }
    return best;
  }
}
