import { mix, powerFromDb, wrap, wrapSignedDeg } from '../../../core/math';
import { THERMAL_NOISE_DBW_PER_HZ } from '../man-made-noise';
import { NoiseSite } from '../noise';
import { polynomial } from '../polynomial';
import type { Ionosphere } from './ionosphere';
import type { SystemParameters } from './system';

const NEPERS_PER_DB = Math.LN10 / 10;
/** Standard deviations to a decile, as the noise model rounds it. */
const NOISE_DECILE = 1.282;
/** Six blocks of local time in each hemisphere. */
const ROWS = 12;

/** One kind of noise: its median over kT0b, its decile deviations, and the standard error of each. */
class NoiseSource {
  medianDb = 0;
  upperDb = 0;
  lowerDb = 0;
  errorDb = 0;
  upperErrorDb = 0;
  lowerErrorDb = 0;
}

export const GALACTIC = { upperDb: 2, lowerDb: 2, errorDb: 0.5, upperErrorDb: 0.2, lowerErrorDb: 0.2 };
export const MAN_MADE = { upperDb: 9.7, lowerDb: 6, errorDb: 5.4, upperErrorDb: 1.5, lowerErrorDb: 1.5 };
/** The level of a source that is absent. */
export const NO_NOISE_DB = -200;

/** The noise at the receiver. */
export class VoacapNoise extends NoiseSource {
  /** In 1 Hz. */
  medianDbw = 0;
  readonly atmospheric = new NoiseSource();
  readonly galactic = Object.assign(new NoiseSource(), GALACTIC);
  readonly manMade = Object.assign(new NoiseSource(), MAN_MADE);
  readonly sources = [this.atmospheric, this.galactic, this.manMade];
  readonly site = new NoiseSite();
}

/** Reads CCIR Report 322's maps at the receiver. A time block holds at its middle. VOACAP's ANOIS1. */
export function locateNoise(
  noise: VoacapNoise,
  { coefficients, hourUtc }: Ionosphere,
  latDeg: number,
  lonDeg: number,
): void {
  noise.site.moveTo(coefficients, latDeg, wrapSignedDeg(lonDeg), wrap(hourUtc + lonDeg / 15 - 2, 24));
}

function atmosphericDb(spectra: Float32Array, row: number, at1MHzDb: number, u: number): number {
  const start = row * 14;
  const scale = at1MHzDb * (2 - polynomial(spectra, -0.75, start, 7)) - polynomial(spectra, -0.75, start + 7, 7);
  return scale * polynomial(spectra, u, start, 7) + polynomial(spectra, u, start + 7, 7);
}

function variabilityDb(site: NoiseSite, table: Float32Array, curve: number, logMHz: number): number {
  const early = polynomial(table, logMHz, (curve * ROWS + site.row) * 5, 5);
  return mix(early, polynomial(table, logMHz, (curve * ROWS + site.nextRow) * 5, 5), site.weight);
}

/** The curves of the deciles end at 20 MHz, and that of the median's error at 10 MHz. VOACAP's GENFAM. */
function findAtmospheric(noise: VoacapNoise, { coefficients }: Ionosphere, logMHz: number): void {
  const { noiseSpectra, noiseDeciles } = coefficients;
  const { atmospheric, site } = noise;
  const u = 2 * Math.exp(Math.LN2 * Math.min(logMHz, Math.log10(55))) - 2.75;
  const earlyDb = atmosphericDb(noiseSpectra, site.row, site.at1MHzDb, u);
  atmospheric.medianDb = mix(earlyDb, atmosphericDb(noiseSpectra, site.nextRow, site.nextAt1MHzDb, u), site.weight);
  const limited = Math.min(logMHz, Math.log10(20));
  atmospheric.upperDb = variabilityDb(site, noiseDeciles, 0, limited);
  atmospheric.lowerDb = variabilityDb(site, noiseDeciles, 1, limited);
  atmospheric.upperErrorDb = variabilityDb(site, noiseDeciles, 2, limited);
  atmospheric.lowerErrorDb = variabilityDb(site, noiseDeciles, 3, limited);
  atmospheric.errorDb = variabilityDb(site, noiseDeciles, 4, Math.min(logMHz, 1));
}

/**
 * Fits one log-normal to the sum of three, on the side of the upper or the lower deciles (Spaulding and Stewart, NTIA
 * Report 87-212). `isLimited` keeps its median from falling under the sum of the medians, as ITU-R P.372 does. VOACAP's
 * GENOIS.
 */
function fitLogNormal(noise: VoacapNoise, isUpper: boolean, isLimited: boolean): void {
  let medians = 0;
  let mean = 0;
  let variance = 0;
  for (const source of noise.sources) {
    const sigma = ((isUpper ? source.upperDb : source.lowerDb) * NEPERS_PER_DB) / NOISE_DECILE;
    const spread = Math.exp(sigma * sigma);
    const median = powerFromDb(source.medianDb);
    medians += median;
    mean += median * Math.sqrt(spread);
    variance += median * median * spread * (spread - 1);
  }
  let sigmaSquared = Math.log(1 + variance / (mean * mean));
  if (isLimited) sigmaSquared = Math.min(sigmaSquared, 2 * Math.log(mean / medians));
  const decileDb = (NOISE_DECILE * Math.sqrt(sigmaSquared)) / NEPERS_PER_DB;
  if (isUpper) {
    noise.upperDb = decileDb;
    noise.medianDb = (Math.log(mean) - sigmaSquared / 2) / NEPERS_PER_DB;
  } else noise.lowerDb = decileDb;
}

/** Carries each source's errors into the sum by its fraction of the power. VOACAP's GENOIS. */
function sumErrors(noise: VoacapNoise): void {
  let median = 0;
  let upper = 0;
  let lower = 0;
  for (const source of noise.sources) {
    const fraction = powerFromDb(source.medianDb - noise.medianDb);
    const upperFraction = fraction * powerFromDb(source.upperDb - noise.upperDb);
    const lowerFraction = fraction * powerFromDb(source.lowerDb - noise.lowerDb);
    median += (fraction * source.errorDb) ** 2;
    upper += (upperFraction * source.upperErrorDb) ** 2 + ((upperFraction - fraction) * source.errorDb) ** 2;
    lower += (lowerFraction * source.lowerErrorDb) ** 2 + ((lowerFraction - fraction) * source.errorDb) ** 2;
  }
  noise.errorDb = Math.sqrt(median);
  noise.upperErrorDb = Math.sqrt(upper);
  noise.lowerErrorDb = Math.sqrt(lower);
}

/** Sums atmospheric, man-made and, above the F2 critical frequency, galactic noise. VOACAP's GENOIS. */
export function findNoise(
  noise: VoacapNoise,
  { ionosphere, system }: { ionosphere: Ionosphere; system: SystemParameters },
  f2CriticalMHz: number,
  frequencyMHz: number,
): void {
  const logMHz = Math.log10(frequencyMHz);
  findAtmospheric(noise, ionosphere, logMHz);
  noise.galactic.medianDb = frequencyMHz > f2CriticalMHz ? 52 - 23 * logMHz : NO_NOISE_DB;
  noise.manMade.medianDb = system.manMadeAt1MHzDb - system.manMadeDbPerDecade * logMHz;
  const isLimited = !system.unlimitedNoiseSpread && Math.max(noise.atmospheric.upperDb, noise.atmospheric.lowerDb) > 12;
  fitLogNormal(noise, true, isLimited);
  fitLogNormal(noise, false, isLimited);
  sumErrors(noise);
  noise.medianDbw = noise.medianDb + THERMAL_NOISE_DBW_PER_HZ;
}
