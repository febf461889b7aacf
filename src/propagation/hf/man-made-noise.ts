/** Man-made noise as Fam = at1MHzDb − dbPerDecade · log10(f), in dB over kT0b, with its decile deviations. */
export interface ManMadeNoise {
  at1MHzDb: number;
  dbPerDecade: number;
  upperDb: number;
  lowerDb: number;
}

export const NOISE_IDS = ['noisy', 'city', 'residential', 'rural', 'quiet', 'quietRural'] as const;
export type NoiseId = (typeof NOISE_IDS)[number];

/** ITU-R P.372-14 tables 1 and 2. `noisy` and `quiet` are the two further classes of the ITU's program. */
export const NOISE_ENVIRONMENTS: Readonly<Record<NoiseId, ManMadeNoise & { name: string }>> = {
  noisy: { name: 'Noisy', at1MHzDb: 83.2, dbPerDecade: 37.5, upperDb: 11, lowerDb: 6.7 },
  city: { name: 'City', at1MHzDb: 76.8, dbPerDecade: 27.7, upperDb: 11, lowerDb: 6.7 },
  residential: { name: 'Residential', at1MHzDb: 72.5, dbPerDecade: 27.7, upperDb: 10.6, lowerDb: 5.3 },
  rural: { name: 'Rural', at1MHzDb: 67.2, dbPerDecade: 27.7, upperDb: 9.2, lowerDb: 4.6 },
  quiet: { name: 'Quiet', at1MHzDb: 65.2, dbPerDecade: 29.1, upperDb: 9.2, lowerDb: 4.6 },
  quietRural: { name: 'Quiet rural', at1MHzDb: 53.6, dbPerDecade: 28.6, upperDb: 9.2, lowerDb: 4.6 },
};

/** The class that a name such as QUIETRURAL stands for, in any letter case. */
export function findNoiseId(name: string): NoiseId | undefined {
  return NOISE_IDS.find((id) => id.toUpperCase() === name.toUpperCase());
}

/** 10 log10(kT0) at 290 K, as the Recommendations round it. */
export const THERMAL_NOISE_DBW_PER_HZ = -204;
