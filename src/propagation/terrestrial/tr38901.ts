import { fastNegativeExp } from '../../core/fast-math';
import { mix } from '../../core/math';
import type { CurveModel, LinkParams } from './model';
import type { ModelParameters } from './parameters';

// The path loss of 3GPP TR 38.901 Table 7.4.1-1, and the chance of line of sight of Table 7.4.2-1.

const SCENARIO = { SCENARIO_RMA: 0, SCENARIO_UMA: 1, SCENARIO_UMI: 2, SCENARIO_INF: 3 };
const SIGHT = { SIGHT_BY_PROBABILITY: 0, SIGHT_BY_GEOMETRY: 1, SIGHT_NEVER: 2 };
const SIGHTS: Readonly<Record<string, number>> = { geometry: SIGHT.SIGHT_BY_GEOMETRY, never: SIGHT.SIGHT_NEVER };

/** InF out of sight: dB, dB for each decade of distance, and the shadow fading's σ. */
const HALLS = {
  sparseLow: [33, 25.5, 5.7],
  denseLow: [18.6, 35.7, 7.2],
  sparseHigh: [32.4, 23, 5.9],
  denseHigh: [33.63, 21.9, 4],
} as const;
const HALL_NAMES = Object.keys(HALLS);
const HALL_DB = Object.values(HALLS).map(([db]) => db);
const HALL_DB_PER_DECADE = Object.values(HALLS).map(([, dbPerDecade]) => dbPerDecade);
const DENSE_LOW = HALL_NAMES.indexOf('denseLow');

export interface Tr38901Setup {
  scenario: number;
  sight: number;
  frequencyGHz: number;
  txHeightM: number;
  rxHeightM: number;
  /** RMa. */
  buildingHeightM: number;
  streetWidthM: number;
  /** InF: an index into `HALLS`, and the distance k over which line of sight gets e times less likely. */
  hall: number;
  losRangeM: number;
}

/** RMa's breakpoint, or that of UMa and UMi with an environment 1 m high. The TR takes c as 3e8 m/s. */
function breakpointM({ scenario, frequencyGHz, txHeightM, rxHeightM }: Tr38901Setup): number {
  if (scenario === SCENARIO.SCENARIO_RMA) return (2 * Math.PI * txHeightM * rxHeightM * frequencyGHz) / 0.3;
  return (4 * Math.max(txHeightM - 1, 0) * Math.max(rxHeightM - 1, 0) * frequencyGHz) / 0.3;
}

function ruralNearDb({ frequencyGHz, buildingHeightM }: Tr38901Setup, slantM: number): number {
  const height = buildingHeightM ** 1.72;
  return (
    20 * Math.log10((40 * Math.PI * slantM * frequencyGHz) / 3) +
    Math.min(0.03 * height, 10) * Math.log10(slantM) -
    Math.min(0.044 * height, 14.77) +
    0.002 * Math.log10(buildingHeightM) * slantM
  );
}

function losLossDb(setup: Tr38901Setup, distanceM: number, slantM: number): number {
  const { scenario } = setup;
  const kneeM = breakpointM(setup);
  if (scenario === SCENARIO.SCENARIO_RMA) {
    return distanceM <= kneeM
      ? ruralNearDb(setup, slantM)
      : ruralNearDb(setup, kneeM) + 40 * Math.log10(slantM / kneeM);
  }
  const logF = Math.log10(setup.frequencyGHz);
  const logD = Math.log10(slantM);
  if (scenario === SCENARIO.SCENARIO_INF) return 31.84 + 21.5 * logD + 19 * logF;
  const isMacro = scenario === SCENARIO.SCENARIO_UMA;
  const baseDb = (isMacro ? 28 : 32.4) + 20 * logF;
  if (distanceM <= kneeM) return baseDb + (isMacro ? 22 : 21) * logD;
  const kneeSquare = Math.max(kneeM * kneeM + (setup.txHeightM - setup.rxHeightM) ** 2, 1);
  return baseDb + 40 * logD - (isMacro ? 9 : 9.5) * Math.log10(kneeSquare);
}

/** PL′, which counts where it exceeds the loss in line of sight. */
function nlosLossDb(setup: Tr38901Setup, slantM: number): number {
  const { scenario, txHeightM, rxHeightM, buildingHeightM, hall } = setup;
  const logF = Math.log10(setup.frequencyGHz);
  const logD = Math.log10(slantM);
  if (scenario === SCENARIO.SCENARIO_UMA) return 13.54 + 39.08 * logD + 20 * logF - 0.6 * (rxHeightM - 1.5);
  if (scenario === SCENARIO.SCENARIO_UMI) return 22.4 + 35.3 * logD + 21.3 * logF - 0.3 * (rxHeightM - 1.5);
  if (scenario === SCENARIO.SCENARIO_INF) {
    // A dense hall with a low base station loses no less than a sparse one.
    const least = hall === DENSE_LOW ? 0 : hall;
    return (
      Math.max(HALL_DB[hall] + HALL_DB_PER_DECADE[hall] * logD, HALL_DB[least] + HALL_DB_PER_DECADE[least] * logD) +
      20 * logF
    );
  }
  const logH = Math.log10(txHeightM);
  const placeDb = 161.04 - 7.1 * Math.log10(setup.streetWidthM) + 7.5 * Math.log10(buildingHeightM);
  const heightsDb =
    (24.37 - 3.7 * (buildingHeightM / txHeightM) ** 2) * logH + 3.2 * Math.log10(11.75 * rxHeightM) ** 2 - 4.97;
  return placeDb - heightsDb + (43.42 - 3.1 * logH) * (logD - 3) + 20 * logF;
}

function losProbability({ scenario, rxHeightM, losRangeM }: Tr38901Setup, distanceM: number): number {
  if (scenario === SCENARIO.SCENARIO_INF) return fastNegativeExp(distanceM / losRangeM);
  if (scenario === SCENARIO.SCENARIO_RMA) return fastNegativeExp(Math.max(distanceM - 10, 0) / 1000);
  if (distanceM <= 18) return 1;
  const isMacro = scenario === SCENARIO.SCENARIO_UMA;
  const probability = mix(18 / distanceM, 1, fastNegativeExp(distanceM / (isMacro ? 63 : 36)));
  if (!isMacro || rxHeightM <= 13) return probability;
  const raised = 1.25 * ((rxHeightM - 13) / 10) ** 1.5 * (distanceM / 100) ** 3 * fastNegativeExp(distanceM / 150);
  return Math.min(probability * (1 + raised), 1);
}

/** The weight of the loss in line of sight. */
function losWeight(setup: Tr38901Setup, distanceM: number, clear: boolean): number {
  if (!clear || setup.sight === SIGHT.SIGHT_NEVER) return 0;
  return setup.sight === SIGHT.SIGHT_BY_GEOMETRY ? 1 : losProbability(setup, distanceM);
}

function tr38901LossDb(setup: Tr38901Setup, distanceM: number, clear: boolean): number {
  const slantM = Math.sqrt(distanceM * distanceM + (setup.txHeightM - setup.rxHeightM) ** 2);
  const clearDb = losLossDb(setup, distanceM, slantM);
  const fraction = losWeight(setup, distanceM, clear);
  return fraction === 1 ? clearDb : mix(Math.max(nlosLossDb(setup, slantM), clearDb), clearDb, fraction);
}

function shadowSigmaDb(setup: Tr38901Setup, distanceM: number, isLos: boolean): number {
  const { scenario } = setup;
  if (scenario === SCENARIO.SCENARIO_INF) return isLos ? 4.3 : Object.values(HALLS)[setup.hall][2];
  if (scenario === SCENARIO.SCENARIO_RMA) return isLos ? (distanceM <= breakpointM(setup) ? 4 : 6) : 8;
  return isLos ? 4 : scenario === SCENARIO.SCENARIO_UMA ? 6 : 7.82;
}

/** A high base station sees over all the clutter to a receiver that stands above it. */
function losRangeM({ txHeightM, rxHeightM }: LinkParams, parameters: ModelParameters): number {
  const { hall, clutterSizeM, clutterPct, clutterHeightM } = parameters;
  const lowM = -clutterSizeM / Math.log(1 - +clutterPct / 100);
  if (!`${hall}`.endsWith('High')) return lowM;
  if (rxHeightM >= +clutterHeightM) return 1e30;
  return lowM * Math.max((txHeightM - rxHeightM) / (+clutterHeightM - rxHeightM), 1);
}

function scenarioModel(scenario: number): CurveModel<Tr38901Setup> {
  return {
    kind: 'curve',
    shader: {
      file: 'terrestrial/tr38901.wgsl',
      name: 'tr38901',
      substitutions: { ...SCENARIO, ...SIGHT, HALL_DB, HALL_DB_PER_DECADE, DENSE_LOW },
    },
    setUp: (link, parameters) => ({
      scenario,
      sight: SIGHTS[`${parameters.sight}`] ?? SIGHT.SIGHT_BY_PROBABILITY,
      frequencyGHz: link.frequencyMHz / 1000,
      txHeightM: link.txHeightM,
      rxHeightM: link.rxHeightM,
      buildingHeightM: +(parameters.buildingHeightM ?? 1),
      streetWidthM: +(parameters.streetWidthM ?? 1),
      hall: Math.max(HALL_NAMES.indexOf(`${parameters.hall}`), 0),
      losRangeM: scenario === SCENARIO.SCENARIO_INF ? losRangeM(link, parameters) : 1,
    }),
    lossDb: tr38901LossDb,
    report: (setup, distanceM, clear) => ({
      lineOfSightProbability: losProbability(setup, distanceM),
      shadowSigmaDb: shadowSigmaDb(setup, distanceM, losWeight(setup, distanceM, clear) > 0.5),
    }),
  };
}

export const ruralMacro = scenarioModel(SCENARIO.SCENARIO_RMA);
export const urbanMacro = scenarioModel(SCENARIO.SCENARIO_UMA);
export const urbanMicro = scenarioModel(SCENARIO.SCENARIO_UMI);
export const indoorFactory = scenarioModel(SCENARIO.SCENARIO_INF);
