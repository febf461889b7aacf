import { fastAtan, fastLog, fastNegativeExp } from '../../../core/fast-math';
import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE } from '../../../core/math';
import { ensureLength, evenProfile, type Profile, ZONE } from '../profile';
import { P1812_EARTH_M } from './setup';

export const CLIMATE_CHANNELS = 3;
const NO_SEA_M = 1e9;

/** What the zones and the latitude say of the path to each post. A zone ends halfway between two posts. §3.3 to §3.6. */
export class PathClimate {
  /** Set by `assess`: τ of eq. (3), and log10 of β0, the percentage of the time with strong refraction. */
  inlandFactor = 0.5;
  logBeta0 = 0.5;
  /** Where the sea first begins, and for each post where it last ended. */
  seaStartM = 0.5;
  seaEndM: Float64Array = new Float64Array(0);
  /** The longest stretches so far of land, and of inland: dtm and dlm. */
  private landM: Float64Array = new Float64Array(0);
  private inlandM: Float64Array = new Float64Array(0);
  private profile = evenProfile(0, 0);
  private sinLat = 0.5;
  private northward = 0.5;

  prepare(profile: Profile): void {
    const { count, distanceM, zone } = profile;
    this.landM = ensureLength(this.landM, distanceM.length);
    this.inlandM = ensureLength(this.inlandM, distanceM.length);
    this.seaEndM = ensureLength(this.seaEndM, distanceM.length);
    const { landM, inlandM, seaEndM } = this;
    let landFromM = 0;
    let inlandFromM = 0;
    let seaStartM = zone[0] === ZONE.sea ? 0 : NO_SEA_M;
    for (let i = 1; i < count; i++) {
      const x = distanceM[i];
      const borderM = 0.5 * (x + distanceM[i - 1]);
      const isSea = zone[i] === ZONE.sea;
      if (zone[i - 1] === ZONE.sea) landFromM = borderM;
      if (zone[i - 1] !== ZONE.inland) inlandFromM = borderM;
      if (isSea && borderM < seaStartM) seaStartM = borderM;
      landM[i] = Math.max(landM[i - 1], (isSea ? borderM : x) - landFromM);
      inlandM[i] = Math.max(inlandM[i - 1], (zone[i] === ZONE.inland ? x : borderM) - inlandFromM);
      seaEndM[i] = isSea ? x : landFromM;
    }
    this.profile = profile;
    this.seaStartM = seaStartM;
    this.sinLat = Math.sin(profile.latDeg * RADIANS_PER_DEGREE);
    this.northward = Math.cos(profile.latDeg * RADIANS_PER_DEGREE) * Math.cos(profile.azimuthDeg * RADIANS_PER_DEGREE);
  }

  /** Eqs. (2) to (5). */
  assess(last: number): void {
    const arc = this.profile.distanceM[last] * (0.5 / P1812_EARTH_M);
    const sine = this.sinLat * Math.cos(arc) + this.northward * Math.sin(arc);
    const latDeg = fastAtan(Math.abs(sine) / Math.sqrt(Math.max(1 - sine * sine, 1e-20))) * DEGREES_PER_RADIAN;
    const tau = 1 - fastNegativeExp(4.12e-4 * Math.exp(2.41 * fastLog(this.inlandM[last] * 1e-3)));
    const sum =
      fastNegativeExp((Math.LN10 * this.landM[last] * 1e-3) / (16 - 6.6 * tau)) +
      fastNegativeExp(5 * Math.LN10 * (0.496 + 0.354 * tau));
    const logMu1 = Math.min(0.2 * Math.LOG10E * fastLog(sum), 0);
    this.inlandFactor = tau;
    this.logBeta0 =
      latDeg <= 70 ? 1.67 - 0.015 * latDeg + logMu1 * (0.065 + 0.0176 * latDeg) : Math.log10(4.17) + 1.3 * logMu1;
  }
}
