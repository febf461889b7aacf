import type { GainTable } from '../antennas/gain-table';

/**
 * W is standard. I drops the floor of 0.1 under the absorption index, as IONCAP did. A has Shovkoplyas's
 * corrections, which read each control point's own latitude, time and gyrofrequency. a is A and I together.
 */
export const ABSORPTION_VARIANTS = ['W', 'I', 'A', 'a'] as const;
export type AbsorptionVariant = (typeof ABSORPTION_VARIANTS)[number];

export const FOF2_MAPS = ['CCIR', 'URSI'] as const;
export type FoF2Map = (typeof FOF2_MAPS)[number];

/** What stays the same for every path and frequency of a run. */
export interface SystemParameters {
  longPath: boolean;
  minElevationDeg: number;
  /** Method 30 blends the short model into the long one; without that, Method 20 changes over at 10000 km. */
  blendsModels: boolean;
  /** These two follow from the variant: see `ABSORPTION_VARIANTS`. */
  floorsAbsorption: boolean;
  corrected: boolean;
  /** Man-made noise, in dB over kT0b. */
  manMadeAt1MHzDb: number;
  manMadeDbPerDecade: number;
  /** Sums the noise without the limit that keeps the median above the plain sum of powers. */
  unlimitedNoiseSpread: boolean;
  requiredSnrDbHz: number;
  requiredReliabilityPct: number;
  /** Another mode disturbs when it is within this power and beyond this delay. 0 in either asks for no test. */
  multipathPowerToleranceDb: number;
  multipathDelayToleranceMs: number;
}

/** One frequency with its power and antennas. */
export interface VoacapBand {
  frequencyMHz: number;
  powerDbw: number;
  txAntenna: GainTable;
  rxAntenna: GainTable;
  /** Not positive: a lossy receiving antenna takes in less noise, as its gain says of the signal. */
  rxEfficiencyDb: number;
}

export function variantFlags(variant: AbsorptionVariant): Pick<SystemParameters, 'floorsAbsorption' | 'corrected'> {
  return { floorsAbsorption: variant === 'W' || variant === 'A', corrected: variant === 'A' || variant === 'a' };
}

/** Man-made noise from its level at 3 MHz in dBW per Hz, with the slope of ITU-R P.372's populated classes. */
export function manMadeNoise(dbwAt3MHz: number): Pick<SystemParameters, 'manMadeAt1MHzDb' | 'manMadeDbPerDecade'> {
  return { manMadeAt1MHzDb: 204 + dbwAt3MHz + 13.22, manMadeDbPerDecade: 27.7 };
}
