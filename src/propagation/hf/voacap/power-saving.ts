import { DECILE } from './probability';

/** The SNR with which a broadcaster can halve the power; 3 dB more lets it be halved again. */
const HALF_POWER_DBHZ = 88;
/** Deviations from the median at each tenth of the days, in steps from the median outwards. */
const TENTHS = [0, 0.255, 0.525, 0.84, DECILE, 2 * DECILE];

function fractionAbove(marginDb: number, lowerDb: number, upperDb: number): number {
  const deviate = (Math.abs(marginDb) * DECILE) / (marginDb > 0 ? lowerDb : upperDb);
  let step = 1;
  while (step < TENTHS.length - 1 && TENTHS[step] < deviate) step++;
  const tenths = step - 1 + Math.min((deviate - TENTHS[step - 1]) / (TENTHS[step] - TENTHS[step - 1]), 1);
  return 0.5 + (Math.sign(marginDb) * tenths) / 10;
}

/**
 * The fraction of a month's energy that a broadcaster saves by transmitting at half or a quarter of the power on the
 * days that allow it. VOACAP's PWRCUT.
 */
export function powerSavingFraction(snrDbHz: number, lowerDecileDb: number, upperDecileDb: number): number {
  const halved = fractionAbove(snrDbHz - HALF_POWER_DBHZ, lowerDecileDb, upperDecileDb);
  return halved / 2 + fractionAbove(snrDbHz - HALF_POWER_DBHZ - 3, lowerDecileDb, upperDecileDb) / 4;
}
