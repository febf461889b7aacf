import * as z from 'zod';
import { numberIn } from '../core/validate';
import { LINK_LIMITS } from '../propagation/terrestrial/model';
import { labelSchema } from './site';

/** The receiver at every cell, and what the link needs in order to work. */
export const radioSchema = z.strictObject({
  /** The preset that last filled these in, if any. */
  band: labelSchema.optional(),
  /** Above ground. */
  heightM: numberIn(...LINK_LIMITS.heightM, 'm').default(2),
  gainDbi: numberIn(-50, 80, 'dBi').default(0),
  /** Cable and body loss. */
  lossDb: numberIn(0, 100, 'dB').default(0),
  bandwidthKHz: numberIn(0.001, 10_000_000, 'kHz').default(200),
  noiseFigureDb: numberIn(0, 60, 'dB').default(7),
  requiredSnrDb: numberIn(-60, 80, 'dB').default(9),
  fadeMarginDb: numberIn(0, 80, 'dB').default(10),
  /** For RSRP. */
  subcarrierKHz: numberIn(1, 1000, 'kHz').default(15),
  /** For talk-back: the mobile's transmitter, the site's receiver, and the share of the channel that the mobile fills. */
  txPowerDbm: numberIn(-100, 100, 'dBm').default(23),
  siteNoiseFigureDb: numberIn(0, 60, 'dB').default(5),
  uplinkSharePct: numberIn(0.01, 100, '%').default(100),
  /** For the probability of coverage: the standard deviation of the signal within a cell. */
  shadowingDb: numberIn(0.1, 30, 'dB').default(8),
  /** For SINR: the share of the time that other sectors transmit. */
  loadPct: numberIn(0, 100, '%').default(50),
});

export type Radio = z.output<typeof radioSchema>;
