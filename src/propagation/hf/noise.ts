import { mix, powerFromDb, RADIANS_PER_DEGREE } from '../../core/math';
import type { HfCoefficients } from './coefficients';
import { fastDbFromPower, fastPowerFromDb } from './decibels';
import { fastMin } from './lookup-table';
import type { ManMadeNoise } from './man-made-noise';
import { polynomial } from './polynomial';

/** The maps divide local time into six blocks of four hours. The tables have six more for the south. */
const BLOCKS = 6;
const LON_TERMS = 16;
/** The number of terms in the maps along one parallel of latitude. */
export const PARALLEL_TERMS = BLOCKS * LON_TERMS;
const LAT_TERMS = 29;
const SPECTRUM_TERMS = 7;
const DECILE_TERMS = 5;
/** The decile curves end here. */
const MAX_DECILE_MHZ = 20;
export const GALACTIC_DECILE_DB = 2;
/** Deviations in nepers of power: a decile is 1.282 standard deviations. */
const SIGMA_PER_DECILE_DB = Math.LN10 / 10 / 1.282;
const GALACTIC_SIGMA = (1.56 * Math.LN10) / 10;
/** With a decile wider than this, ITU-R P.372-14 Part 7 takes the total's spread from the medians instead. */
const WIDE_DECILE_DB = 12;

/** Atmospheric noise at 1 MHz at one place and local time, in the two time blocks round it. */
export class NoiseSite {
  /** Rows of the tables by block and hemisphere. */
  row = 0;
  nextRow = 0;
  weight = Number.NaN;
  at1MHzDb = Number.NaN;
  nextAt1MHzDb = Number.NaN;
  private maps: Float32Array | undefined;
  private lat = Number.NaN;
  /** The maps summed over latitude, which the cells of a row share: for each block, the terms in longitude. */
  private readonly parallel = new Float64Array(PARALLEL_TERMS);
  private readonly latSines = new Float64Array(LAT_TERMS);

  /** `lon` is from −180 to 180 and `localHour` from 0 up to 24. */
  moveTo(coefficients: HfCoefficients, lat: number, lon: number, localHour: number): void {
    if (lat !== this.lat || coefficients.noiseMaps !== this.maps) this.sumOverLatitude(coefficients, lat);
    const block = Math.floor(localHour / 4);
    const nextBlock = (block + 1) % BLOCKS;
    const { parallel } = this;
    const halfLon = ((lon < 0 ? lon + 360 : lon) / 2) * RADIANS_PER_DEGREE;
    const twiceCos = 2 * Math.cos(halfLon);
    let sine = Math.sin(halfLon);
    let lastSine = 0;
    let now = parallel[(block + 1) * LON_TERMS - 1];
    let next = parallel[(nextBlock + 1) * LON_TERMS - 1];
    for (let term = 0; term < LON_TERMS - 1; term++) {
      now += sine * parallel[block * LON_TERMS + term];
      next += sine * parallel[nextBlock * LON_TERMS + term];
      const nextSine = twiceCos * sine - lastSine;
      lastSine = sine;
      sine = nextSine;
    }
    this.row = lat < 0 ? block + BLOCKS : block;
    this.nextRow = lat < 0 ? nextBlock + BLOCKS : nextBlock;
    this.weight = localHour / 4 - block;
    this.at1MHzDb = now;
    this.nextAt1MHzDb = next;
  }

  private sumOverLatitude({ noiseMaps, noiseMapTrends }: HfCoefficients, lat: number): void {
    const { parallel, latSines } = this;
    const fromSouthPole = (lat + 90) * RADIANS_PER_DEGREE;
    for (let j = 0; j < LAT_TERMS; j++) latSines[j] = Math.sin((j + 1) * fromSouthPole);
    for (let i = 0; i < parallel.length; i++) {
      let sum = 0;
      for (let j = 0; j < LAT_TERMS; j++) sum += latSines[j] * noiseMaps[i * LAT_TERMS + j];
      parallel[i] = sum;
    }
    for (let block = 0; block < BLOCKS; block++)
      parallel[(block + 1) * LON_TERMS - 1] +=
        noiseMapTrends[2 * block] + noiseMapTrends[2 * block + 1] * fromSouthPole;
    this.lat = lat;
    this.maps = noiseMaps;
  }
}

/** A steady source with log-normal fading, as the powers that the totals add up. */
class LogNormalSource {
  readonly median: number;
  readonly upper: number;
  readonly lower: number;
  /** Mean over median, taking the spread from the upper or from the lower decile. */
  readonly upperSkew: number;
  readonly lowerSkew: number;

  constructor(medianDb: number, upperDb: number, lowerDb: number, sigma?: number) {
    this.median = powerFromDb(medianDb);
    this.upper = powerFromDb(medianDb + upperDb);
    this.lower = powerFromDb(medianDb - lowerDb);
    this.upperSkew = meanOverMedian(sigma ?? upperDb * SIGMA_PER_DECILE_DB);
    this.lowerSkew = meanOverMedian(sigma ?? lowerDb * SIGMA_PER_DECILE_DB);
  }
}

function meanOverMedian(sigma: number): number {
  return fastPowerFromDb((5 / Math.LN10) * sigma * sigma);
}

/** The terms of the noise at one frequency and month that do not depend on place or hour. */
export class NoiseBand {
  readonly manMadeDb: number;
  readonly galacticDb: number;
  readonly manMade: LogNormalSource;
  readonly galactic: LogNormalSource;
  /** By row: atmospheric noise is `slopes` × that at 1 MHz + `offsetsDb`, and its deciles are these power ratios. */
  readonly slopes = new Float64Array(2 * BLOCKS);
  readonly offsetsDb = new Float64Array(2 * BLOCKS);
  readonly upperRatios = new Float64Array(2 * BLOCKS);
  readonly lowerRatios = new Float64Array(2 * BLOCKS);

  constructor(
    { noiseSpectra, noiseDeciles }: HfCoefficients,
    frequencyMHz: number,
    readonly environment: ManMadeNoise,
  ) {
    const logMHz = Math.log10(frequencyMHz);
    this.manMadeDb = environment.at1MHzDb - environment.dbPerDecade * logMHz;
    // ITU-R P.372-14 eq. (13).
    this.galacticDb = 52 - 23 * logMHz;
    this.manMade = new LogNormalSource(this.manMadeDb, environment.upperDb, environment.lowerDb);
    this.galactic = new LogNormalSource(this.galacticDb, GALACTIC_DECILE_DB, GALACTIC_DECILE_DB, GALACTIC_SIGMA);
    const curve = (index: number, log10MHz: number): number =>
      polynomial(noiseSpectra, (8 * 2 ** log10MHz - 11) / 4, index * SPECTRUM_TERMS, SPECTRUM_TERMS);
    const decile = (index: number): number =>
      polynomial(noiseDeciles, Math.min(logMHz, Math.log10(MAX_DECILE_MHZ)), index * DECILE_TERMS, DECILE_TERMS);
    for (let row = 0; row < 2 * BLOCKS; row++) {
      const scale = curve(2 * row, logMHz);
      this.slopes[row] = (2 - curve(2 * row, 0)) * scale;
      this.offsetsDb[row] = curve(2 * row + 1, logMHz) - curve(2 * row + 1, 0) * scale;
      this.upperRatios[row] = powerFromDb(decile(row));
      this.lowerRatios[row] = powerFromDb(decile(2 * BLOCKS + row));
    }
  }
}

/** External noise by ITU-R P.372-14, in dB over kT0b. `Upper` and `Lower` are decile deviations. */
export class P372Noise {
  atmosphericDb = Number.NaN;
  atmosphericUpperDb = Number.NaN;
  atmosphericLowerDb = Number.NaN;
  manMadeDb = Number.NaN;
  manMadeUpperDb = Number.NaN;
  manMadeLowerDb = Number.NaN;
  galacticDb = Number.NaN;
  /** The median of the three together, by P.372 Part 7. */
  totalDb = Number.NaN;
  totalUpperDb = Number.NaN;
  totalLowerDb = Number.NaN;
  /** The plain power sum of the three medians, which P.533 sets the signal against, and of their deciles. */
  sumDb = Number.NaN;
  sumUpperDb = Number.NaN;
  sumLowerDb = Number.NaN;
}

/** The three sources, the plain sums that P.533 needs, and the total. */
export function findP372Noise(noise: P372Noise, site: NoiseSite, band: NoiseBand): void {
  const { row, nextRow, weight } = site;
  const { manMade, galactic, environment } = band;
  // A block's figures hold at its start, and pass into the next block's as powers.
  const atmospheric = mix(
    fastPowerFromDb(band.slopes[row] * site.at1MHzDb + band.offsetsDb[row]),
    fastPowerFromDb(band.slopes[nextRow] * site.nextAt1MHzDb + band.offsetsDb[nextRow]),
    weight,
  );
  const upperRatio = mix(band.upperRatios[row], band.upperRatios[nextRow], weight);
  const lowerRatio = mix(band.lowerRatios[row], band.lowerRatios[nextRow], weight);
  const median = atmospheric + manMade.median + galactic.median;
  noise.atmosphericDb = fastDbFromPower(atmospheric);
  noise.atmosphericUpperDb = fastDbFromPower(upperRatio);
  noise.atmosphericLowerDb = fastDbFromPower(lowerRatio);
  noise.manMadeDb = band.manMadeDb;
  noise.manMadeUpperDb = environment.upperDb;
  noise.manMadeLowerDb = environment.lowerDb;
  noise.galacticDb = band.galacticDb;
  noise.sumDb = fastDbFromPower(median);
  noise.sumUpperDb = fastDbFromPower((atmospheric * upperRatio + manMade.upper + galactic.upper) / median);
  noise.sumLowerDb = fastDbFromPower(median / (atmospheric / lowerRatio + manMade.lower + galactic.lower));
  findTotalNoise(noise, band);
}

/** Variance of a log-normal power. */
function logNormalVariance(median: number, skew: number): number {
  return median * median * skew * skew * (skew * skew - 1);
}

/** The log-normal that stands for the sources that have been found. ITU-R P.372-14 Part 7. */
function findTotalNoise(noise: P372Noise, { manMade, galactic }: NoiseBand): void {
  const atmospheric = fastPowerFromDb(noise.atmosphericDb);
  noise.totalDb = Number.POSITIVE_INFINITY;
  // Once with each decile as the measure of spread; the total is the lower of the two medians.
  for (let side = 0; side < 2; side++) {
    const decileDb = side === 0 ? noise.atmosphericUpperDb : noise.atmosphericLowerDb;
    const skew = meanOverMedian(decileDb * SIGMA_PER_DECILE_DB);
    const manMadeSkew = side === 0 ? manMade.upperSkew : manMade.lowerSkew;
    const mean = atmospheric * skew + manMade.median * manMadeSkew + galactic.median * galactic.upperSkew;
    const meanDb = fastDbFromPower(mean);
    const excess =
      logNormalVariance(atmospheric, skew) +
      logNormalVariance(manMade.median, manMadeSkew) +
      logNormalVariance(galactic.median, galactic.upperSkew);
    // How far the median lies below the mean, which is half the variance in nepers.
    const skewDb =
      decileDb > WIDE_DECILE_DB ? Math.abs(meanDb - noise.sumDb) : fastDbFromPower(1 + excess / (mean * mean)) / 2;
    const deviationDb = Math.sqrt(skewDb * (Math.LN10 / 5)) * (1 / SIGMA_PER_DECILE_DB);
    noise.totalDb = fastMin(noise.totalDb, meanDb - skewDb);
    if (side === 0) noise.totalUpperDb = deviationDb;
    else noise.totalLowerDb = deviationDb;
  }
}
