import { dbFromPower, powerFromDb } from '../../core/math';
import { normalDeviate } from '../../core/normal';
import type { CurveModel } from './model';

/** r, s, t, u, v, w, x, y and z of P.2109-2 Table 1. */
const P2109_COEFFICIENTS = {
  traditional: [12.64, 3.72, 0.96, 9.6, 2, 9.1, -3, 4.5, -2],
  thermallyEfficient: [28.19, -3, 8.48, 13.5, 3.8, 27.8, -2.9, 9.4, -2.1],
} as const;

export type BuildingType = keyof typeof P2109_COEFFICIENTS;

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

/** The composite walls of TR 38.901 Table 7.4.3-2: the fraction of each material, and the spread of their loss. */
const MIXED_WALLS: Readonly<Record<string, { fractions: Readonly<Record<string, number>>; sigmaDb: number }>> = {
  lowLoss: { fractions: { glass: 0.3, concrete: 0.7 }, sigmaDb: 4.4 },
  highLoss: { fractions: { coatedGlass: 0.7, concrete: 0.3 }, sigmaDb: 6.5 },
};

/**
 * Loss through an outer wall, with 5 dB for oblique incidence, and on to `depthM` indoors. `fractions` and `lossesDb`
 * go by material. TR 38.901 eqs. (7.4-2) and (7.4-3).
 */
function penetrationLossDb(fractions: readonly number[], lossesDb: readonly number[], depthM: number): number {
  let passed = 0;
  for (let i = 0; i < fractions.length; i++) if (fractions[i] > 0) passed += fractions[i] * powerFromDb(-lossesDb[i]);
  return 5 - dbFromPower(passed) + 0.5 * depthM;
}

const FILE = 'terrestrial/building-entry.wgsl';

export const buildingEntry: CurveModel<EntryTerms & { elevationDeg: number }> = {
  kind: 'curve',
  shader: { file: FILE, name: 'buildingEntry' },
  setUp: ({ frequencyMHz }, { building, locationPct, elevationDeg }) => ({
    ...entryTerms(frequencyMHz, building as BuildingType, normalDeviate(+locationPct / 100)),
    elevationDeg: +elevationDeg,
  }),
  lossDb: ({ levelDb, floorDb, elevationDeg }) => entryLossDb(levelDb, floorDb, elevationDeg),
};

export const outerWall: CurveModel<{ fractions: number[]; lossesDb: number[]; depthM: number; spreadDb: number }> = {
  kind: 'curve',
  shader: { file: FILE, name: 'outerWall' },
  setUp: ({ frequencyMHz }, { wall, depthM, locationPct }) => {
    const { fractions, sigmaDb } = MIXED_WALLS[`${wall}`] ?? { fractions: { [`${wall}`]: 1 }, sigmaDb: 0 };
    return {
      fractions: Object.keys(MATERIALS).map((material) => fractions[material] ?? 0),
      lossesDb: Object.values(MATERIALS).map(([baseDb, dbPerGHz]) => baseDb + (dbPerGHz * frequencyMHz) / 1000),
      depthM: +depthM,
      spreadDb: -sigmaDb * normalDeviate(+locationPct / 100),
    };
  },
  lossDb: ({ fractions, lossesDb, depthM, spreadDb }) => penetrationLossDb(fractions, lossesDb, depthM) + spreadDb,
};
