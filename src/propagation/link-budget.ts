import { dbFromPower } from '../core/math';

/** kT at 290 K. */
const THERMAL_DBM_PER_HZ = dbFromPower(1.380649e-23 * 290 * 1000);
export const DIPOLE_GAIN_DBI = 2.15;

export const POLARIZATIONS = ['vertical', 'horizontal'] as const;
export type Polarization = (typeof POLARIZATIONS)[number];

/** The speed of light in m·MHz. */
export const SPEED_OF_LIGHT_M_MHZ = 299.792458;

export function wavelengthM(frequencyMHz: number): number {
  return SPEED_OF_LIGHT_M_MHZ / frequencyMHz;
}

export function dbmFromWatts(watts: number): number {
  return dbFromPower(watts) + 30;
}

export function wattsFromDbm(dbm: number): number {
  return 10 ** ((dbm - 30) / 10);
}

export function noiseDbm(bandwidthKHz: number, noiseFigureDb: number): number {
  return THERMAL_DBM_PER_HZ + dbFromPower(1000 * bandwidthKHz) + noiseFigureDb;
}

/** Field strength in dB(µV/m), less the power in dBm that an isotropic antenna takes from it. ITU-R P.525-4. */
export function fieldFromPowerDb(frequencyMHz: number): number {
  return 20 * Math.log10(frequencyMHz) + 77.216;
}

/** Resource blocks by subcarrier spacing in kHz and channel in MHz: 3GPP TS 36.101 §5.6; TS 38.101-1 and -2 §5.3.2. */
const RESOURCE_BLOCKS: Readonly<Record<number, Readonly<Record<number, number>>>> = {
  15: { 1.4: 6, 3: 15, 5: 25, 10: 50, 15: 75, 20: 100 },
  30: { 10: 24, 15: 38, 20: 51, 25: 65, 30: 78, 40: 106, 50: 133, 60: 162, 70: 189, 80: 217, 90: 245, 100: 273 },
  120: { 50: 32, 100: 66, 200: 132, 400: 264 },
};

/** How many subcarriers share a channel's power. A channel that is in no table is taken as 90 % full. */
export function subcarrierCount(bandwidthKHz: number, subcarrierKHz: number): number {
  const blocks: number | undefined = RESOURCE_BLOCKS[subcarrierKHz]?.[bandwidthKHz / 1000];
  return blocks ? 12 * blocks : Math.max(Math.round((0.9 * bandwidthKHz) / subcarrierKHz), 1);
}

/** The fraction of one channel that another of the same width overlaps. */
export function channelOverlap(apartKHz: number, bandwidthKHz: number): number {
  return Math.max(bandwidthKHz - Math.abs(apartKHz), 0) / bandwidthKHz;
}

/** The standard normal cumulative distribution, within 1e-7. Abramowitz and Stegun 26.2.17. */
export function normalCdf(z: number): number {
  const t = 1 / (1 + 0.2316419 * Math.abs(z));
  const series = t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = (Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)) * series;
  return z < 0 ? tail : 1 - tail;
}
