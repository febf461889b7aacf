import { clamp } from '../../core/math';
import type { CurveModel } from './model';

/** How a wood attenuates at one frequency and season. */
export interface Woodland {
  /** γ, the loss of each of the first few metres. */
  dbPerM: number;
  /** Am, the loss at any depth of the wave that goes over the trees. */
  maxDb: number;
}

/** γ in leaf by MHz: the measurements of P.833 Table 1, and at both ends the woodland curve of its Figure 2. */
const SPECIFIC_ATTENUATION = [
  [30, 0.02],
  [105.9, 0.04],
  [466.475, 0.12],
  [949, 0.17],
  [1852.2, 0.3],
  [2117.5, 0.34],
  [30000, 6],
];

function specificAttenuationDbPerM(frequencyMHz: number): number {
  const above = SPECIFIC_ATTENUATION.findIndex(([nodeMHz]) => nodeMHz > frequencyMHz);
  const upper = above < 0 ? SPECIFIC_ATTENUATION.length - 1 : Math.max(above, 1);
  const [[lowMHz, low], [highMHz, high]] = SPECIFIC_ATTENUATION.slice(upper - 1);
  return low * (high / low) ** (Math.log(frequencyMHz / lowMHz) / Math.log(highMHz / lowMHz));
}

/**
 * Mixed woodland by P.833 §2.1, with Am = 1.37 f^0.42. Trees in leaf attenuate 20 % more a metre than bare ones, and
 * Am swings with the season by 2 dB at 900 MHz and 8.5 dB at 2200 MHz; outside those two the swing keeps its share.
 */
export function woodlandAttenuation(frequencyMHz: number, inLeaf: boolean): Woodland {
  const leafyMaxDb = (atMHz: number): number => 1.37 * atMHz ** 0.42;
  const dbPerM = specificAttenuationDbPerM(frequencyMHz);
  const maxDb = leafyMaxDb(frequencyMHz);
  if (inLeaf) return { dbPerM, maxDb };
  const measuredMHz = clamp(frequencyMHz, 900, 2200);
  const swingDb = 2 + (6.5 * (measuredMHz - 900)) / 1300;
  return { dbPerM: dbPerM / 1.2, maxDb: maxDb * (1 - swingDb / leafyMaxDb(measuredMHz)) };
}

/** Excess loss of a terminal `depthM` inside a wood. P.833 eq. (1). */
export function woodlandLossDb(depthM: number, dbPerM: number, maxDb: number): number {
  return maxDb * (1 - Math.exp((-depthM * dbPerM) / maxDb));
}

/** The factor A of the seasonal slant-path model, by the trees that it was fitted to. */
const SLANT_TREES = { japaneseCedar: 1.87, africanJuniper: 1.5 } as const;

/** kh, the months from midsummer: 0.5 to 5.5. */
function monthsFromSummer(month: number, isSouthern: boolean): number {
  const northern = Math.abs(month - 6.5);
  return isSouthern ? 6 - northern : northern;
}

type CanopySetup = Record<'frequencyMHz' | 'depthM' | 'elevationDeg' | 'treeFactor' | 'months', number>;

/** Loss along a slant path through `depthM` of trees, by the seasonal model of P.833 §2.2. It is never a gain. */
function canopyLossDb({ frequencyMHz, depthM, elevationDeg, treeFactor, months }: CanopySetup): number {
  const exponent = (0.30281 - 0.003624 * months) * (frequencyMHz * 1e-3) ** (0.0013118 - 0.026236 * months);
  const lossDb = treeFactor * frequencyMHz ** exponent * Math.log10(depthM) * (elevationDeg + 0.01) ** -0.12 - 4;
  return Math.max(lossDb, 0);
}

const FILE = 'terrestrial/p833.wgsl';

/** A receiver within a wood. A path shorter than its depth is all trees. */
export const wood: CurveModel<Woodland & { depthM: number }> = {
  kind: 'curve',
  shader: { file: FILE, name: 'wood' },
  setUp: ({ frequencyMHz }, { depthM, season }) => ({
    ...woodlandAttenuation(frequencyMHz, season === 'summer'),
    depthM: +depthM,
  }),
  lossDb: ({ depthM, dbPerM, maxDb }, distanceM) => woodlandLossDb(Math.min(depthM, distanceM), dbPerM, maxDb),
};

export const canopy: CurveModel<CanopySetup> = {
  kind: 'curve',
  shader: { file: FILE, name: 'canopy' },
  setUp: ({ frequencyMHz }, { depthM, elevationDeg, trees, month, hemisphere }) => ({
    frequencyMHz,
    depthM: +depthM,
    elevationDeg: +elevationDeg,
    treeFactor: SLANT_TREES[trees as keyof typeof SLANT_TREES],
    months: monthsFromSummer(+month, hemisphere === 'south'),
  }),
  lossDb: canopyLossDb,
};
