import { dbFromPower, powerFromDb } from '../../core/math';

/** r, s, t, u, v, w, x, y and z of P.2109-2 Table 1. */
const P2109_COEFFICIENTS = {
  traditional: [12.64, 3.72, 0.96, 9.6, 2, 9.1, -3, 4.5, -2],
  thermallyEfficient: [28.19, -3, 8.48, 13.5, 3.8, 27.8, -2.9, 9.4, -2.1],
} as const;

export const BUILDING_TYPES = ['traditional', 'thermallyEfficient'] as const;
export type BuildingType = (typeof BUILDING_TYPES)[number];

/** The terms A and B of P.2109-2 eqs. (2) and (3) for a level path. */
export interface EntryTerms {
  levelDb: number;
  floorDb: number;
}

/** `deviate` is the `normalDeviate` of the probability that the loss is not exceeded. For 80 MHz to 100 GHz. */
export function entryTerms(frequencyMHz: number, building: BuildingType, deviate: number): EntryTerms {
  const [r, s, t, u, v, w, x, y, z] = P2109_COEFFICIENTS[building];
  const logFrequency = Math.log10(frequencyMHz / 1000);
  return {
    levelDb: r + logFrequency * (s + t * logFrequency) - deviate * (u + v * logFrequency),
    floorDb: w + x * logFrequency - deviate * (y + z * logFrequency),
  };
}

/** Building entry loss for a path that meets the wall at this elevation. P.2109-2 eqs. (1) and (10). */
export function entryLossDb(levelDb: number, floorDb: number, elevationDeg: number): number {
  return dbFromPower(powerFromDb(levelDb + 0.212 * Math.abs(elevationDeg)) + powerFromDb(floorDb) + powerFromDb(-3));
}

/** dB, and dB for each GHz. TR 38.901 Table 7.4.3-1. */
const MATERIALS = {
  glass: [2, 0.2],
  coatedGlass: [23, 0.3],
  concrete: [5, 4],
  wood: [4.85, 0.12],
} as const;

export type Material = keyof typeof MATERIALS;
export const MATERIAL_NAMES = Object.keys(MATERIALS) as Material[];

/** Share of each material in an outer wall. */
export type Wall = Partial<Record<Material, number>>;

/** The two composite walls of TR 38.901 Table 7.4.3-2, with the standard deviation of their loss. */
export const STANDARD_WALLS = {
  lowLoss: { wall: { glass: 0.3, concrete: 0.7 }, sigmaDb: 4.4 },
  highLoss: { wall: { coatedGlass: 0.7, concrete: 0.3 }, sigmaDb: 6.5 },
} as const satisfies Record<string, { wall: Wall; sigmaDb: number }>;

/** Loss straight through one material. */
export function materialLossDb(frequencyMHz: number, material: Material): number {
  const [baseDb, dbPerGHz] = MATERIALS[material];
  return baseDb + (dbPerGHz * frequencyMHz) / 1000;
}

/**
 * Loss through an outer wall, with 5 dB for oblique incidence, and on to `depthM` indoors. `shares` and `lossesDb`
 * go by material. TR 38.901 eqs. (7.4-2) and (7.4-3).
 */
export function penetrationLossDb(shares: readonly number[], lossesDb: readonly number[], depthM: number): number {
  // Relative to the most open material, since concrete alone is beyond the range of f32 at 100 GHz.
  const leastDb = Math.min(...lossesDb.filter((_, i) => shares[i] > 0));
  const passed = shares.reduce((sum, share, i) => sum + share * powerFromDb(Math.min(leastDb - lossesDb[i], 0)), 0);
  return 5 + leastDb - dbFromPower(passed) + 0.5 * depthM;
}
