import { dbFromPower, powerFromDb } from '../../../core/math';
import { apertureDb } from './band';
import { BLEND_FROM_KM, BLEND_TO_KM, E_MODES, NO_SIGNAL_DB, type SolvedCircuit } from './circuit';
import { delayMs } from './delay';
import { HOURLY_LOWER_DB, HOURLY_UPPER_DB, reliabilityPct } from './reliability';
import { FREQUENCY_SPREAD_HZ, scatteredDb, scatterProbability, TIME_SPREAD_MS } from './scatter';

/** What a digital receiver tolerates. P.533-14 §10.2.1 and ITU-R P.842 §9. */
export interface DigitalRequirements {
  requiredSirDb: number;
  /** A: a mode this far below the strongest no longer matters. */
  amplitudeRatioDb: number;
  timeWindowMs: number;
  frequencyWindowHz: number;
  /** T0 and F0 of the simplified method, which is left out when either is 0. */
  timeSpreadMs: number;
  frequencySpreadHz: number;
}

/** Wanted and interfering modes fade alike within the hour, so the SIR's two decile deviations are equal. */
export const SIR_DECILE_DB = Math.hypot(HOURLY_UPPER_DB, HOURLY_LOWER_DB);

/** The wanted and the interfering modes in a digital receiver. */
export interface Multipath {
  wantedDbw: number;
  /** Null where no mode interferes. */
  sirDb: number | null;
  /** MIR of ITU-R P.842 table 3. */
  multimodePct: number;
  scatterPct: number;
}

interface Arrival {
  isF2: boolean;
  fieldDbuVm: number;
  powerDbw: number;
  delayMs: number;
}

const sumDb = (levelsDb: readonly number[]): number =>
  dbFromPower(levelsDb.reduce((sum, levelDb) => sum + powerFromDb(levelDb), 0));

/** With `referenceQuirks`, screened modes count too, at the level of no signal, as does every mode from 7000 km. */
function findArrivals(solved: SolvedCircuit): Arrival[] {
  const { circuit } = solved;
  const { referenceQuirks } = solved.ionosphere;
  const hasPowers = !referenceQuirks || circuit.distanceKm <= BLEND_FROM_KM;
  return circuit.modes.flatMap(({ mufMHz, propagates, fieldDbuVm, powerDbw }, index) => {
    if (referenceQuirks ? mufMHz === 0 : !propagates) return [];
    return {
      isF2: index >= E_MODES,
      fieldDbuVm: propagates ? fieldDbuVm : NO_SIGNAL_DB,
      powerDbw: propagates && hasPowers ? powerDbw : NO_SIGNAL_DB,
      delayMs: delayMs(solved, index),
    };
  });
}

/** Whether the scatter of a wanted F2 mode, at the edge of either window, is strong enough to matter. §10.3. */
function scatterInterferes(
  wanted: readonly Arrival[],
  requirements: DigitalRequirements,
  endMs: number,
  floorDbw: number,
): boolean {
  const inFrequencyDb = scatteredDb(requirements.frequencyWindowHz / FREQUENCY_SPREAD_HZ);
  return wanted.some(
    ({ isF2, powerDbw, delayMs }) =>
      isF2 && powerDbw + Math.max(scatteredDb((endMs - delayMs) / TIME_SPREAD_MS), inFrequencyDb) > floorDbw,
  );
}

/** P.533-14 §10.2.3 and §10.3. Beyond 9000 km there are no modes to tell apart, and no answer. */
export function findMultipath(solved: SolvedCircuit, requirements: DigitalRequirements): Multipath | undefined {
  const { ionosphere, circuit, frequencyMHz } = solved;
  if (circuit.distanceKm > BLEND_TO_KM) return undefined;
  const { referenceQuirks } = ionosphere;
  const arrivals = findArrivals(solved);
  const strongest = arrivals.toSorted((a, b) =>
    referenceQuirks ? b.fieldDbuVm - a.fieldDbuVm : b.powerDbw - a.powerDbw,
  );
  const floorDbw = (strongest[0]?.powerDbw ?? NO_SIGNAL_DB) - requirements.amplitudeRatioDb;
  const strong = arrivals.filter(({ powerDbw }) => powerDbw >= floorDbw);
  // In the ITU's program, a mode that is too weak to matter can open the window.
  const endMs =
    Math.min(...(referenceQuirks ? arrivals : strong).map((mode) => mode.delayMs)) + requirements.timeWindowMs;
  const wanted = strong.filter((mode) => mode.delayMs <= endMs);
  const unwanted = arrivals.filter((mode) => !wanted.includes(mode));
  const powersOf = (modes: readonly Arrival[]): number[] => modes.map((mode) => mode.powerDbw);
  let wantedDbw = circuit.receivedPowerDbw;
  if (referenceQuirks && arrivals.length > 1) {
    // The ITU's program adds the squares of the powers.
    const fieldDbuVm = sumDb(wanted.map((mode) => 2 * Math.max(mode.fieldDbuVm, -1500))) / 2;
    wantedDbw = (wanted.length > 0 ? fieldDbuVm : NO_SIGNAL_DB) + circuit.rxGainDbi + apertureDb(frequencyMHz);
  }
  // As fractions of the modes' sum, which in the blend is not the received power.
  const scaleDb =
    referenceQuirks || circuit.receivedPowerDbw <= NO_SIGNAL_DB ? 0 : wantedDbw - sumDb(powersOf(arrivals));
  if (!referenceQuirks && Number.isFinite(scaleDb) && unwanted.length > 0)
    wantedDbw = Math.max(sumDb(powersOf(wanted)) + scaleDb, NO_SIGNAL_DB);
  const isScattered = !referenceQuirks && scatterInterferes(wanted, requirements, endMs, floorDbw);
  const scatterPct = isScattered ? 100 * scatterProbability(solved) : 0;
  const interferenceDbw = sumDb(powersOf(unwanted)) + scaleDb - requirements.amplitudeRatioDb;
  // The ITU's program gives 0 % to a circuit without interference.
  if (!Number.isFinite(interferenceDbw))
    return { wantedDbw, sirDb: null, multimodePct: referenceQuirks ? 0 : 100, scatterPct };
  const sirDb = wantedDbw - interferenceDbw;
  const multimodePct = reliabilityPct(sirDb - requirements.requiredSirDb, SIR_DECILE_DB, SIR_DECILE_DB);
  return { wantedDbw, sirDb, multimodePct, scatterPct };
}

/** How often a spread with this median and relative decile deviation stays within a limit. */
function withinPct(spread: number, relativeDecile: number, limit: number, branchesSwapped: boolean): number {
  const deviation = relativeDecile * spread;
  if (!branchesSwapped) return spread <= 0 ? 100 : reliabilityPct(limit - spread, deviation, deviation);
  return spread >= limit
    ? Math.min(130 - 80 / (1 + (limit - spread) / deviation), 100)
    : Math.max(80 / (1 + (spread - limit) / deviation) - 30, 0);
}

/** RT and RF of the simplified method of ITU-R P.842 §9, from the spreads that it expects at a distance and frequency. */
export function spreadReliabilities(
  { ionosphere: { referenceQuirks }, circuit, frequencyMHz }: SolvedCircuit,
  requirements: DigitalRequirements,
): { timePct: number; frequencyPct: number } | undefined {
  if (requirements.timeSpreadMs === 0 || requirements.frequencySpreadHz === 0) return undefined;
  const { distanceKm, basicMufMHz } = circuit;
  const belowMuf = 1 - (frequencyMHz / basicMufMHz) ** 2;
  const spreadMs =
    distanceKm <= 2000
      ? Math.min((2.5e7 * belowMuf) / Math.max(distanceKm, 1e-6) ** 2, 7 - 0.00175 * distanceKm)
      : Math.min(4.27e-2 * belowMuf * distanceKm ** 0.65, 3.5);
  return {
    timePct: withinPct(spreadMs, 0.15, requirements.timeSpreadMs, referenceQuirks),
    frequencyPct: withinPct(0.02 * frequencyMHz * spreadMs, 0.1, requirements.frequencySpreadHz, referenceQuirks),
  };
}
