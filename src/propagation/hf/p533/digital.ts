import { dbFromPower, powerFromDb } from '../../../core/math';
import { apertureDb } from './band';
import { delayMs } from './delay';
import { HOURLY_LOWER_DB, HOURLY_UPPER_DB, reliabilityPct } from './reliability';
import { FREQUENCY_SPREAD_HZ, scatteredDb, scatterProbability, TIME_SPREAD_MS } from './scatter';
import type { Sky } from './sky';
import { BLEND_FROM_KM, BLEND_TO_KM, type Circuit, E_MODES, NO_SIGNAL_DB } from './state';

/** What a digital receiver can bear. P.533-14 §10.2.1 and ITU-R P.842 §9. */
export interface DigitalNeeds {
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

/** The fate of the modes in a digital receiver. */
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

/** A slip counts screened modes too, at the level of no signal, and gives that power to every mode in the blend. */
function arrivalsOf(sky: Sky, circuit: Circuit, frequencyMHz: number): Arrival[] {
  const { digitalSlips } = sky.conventions;
  const hasPowers = !digitalSlips || circuit.distanceKm <= BLEND_FROM_KM;
  return circuit.modes.flatMap(({ mufMHz, carries, fieldDbuVm, powerDbw }, index) => {
    if (digitalSlips ? mufMHz === 0 : !carries) return [];
    return {
      isF2: index >= E_MODES,
      fieldDbuVm: carries ? fieldDbuVm : NO_SIGNAL_DB,
      powerDbw: carries && hasPowers ? powerDbw : NO_SIGNAL_DB,
      delayMs: delayMs(sky, circuit, frequencyMHz, index),
    };
  });
}

/** Whether the scatter of a wanted F2 mode, at the edge of either window, is strong enough to matter. §10.3. */
function spillsOver(wanted: readonly Arrival[], needs: DigitalNeeds, endMs: number, floorDbw: number): boolean {
  const inFrequencyDb = scatteredDb(needs.frequencyWindowHz / FREQUENCY_SPREAD_HZ);
  return wanted.some(
    ({ isF2, powerDbw, delayMs }) =>
      isF2 && powerDbw + Math.max(scatteredDb((endMs - delayMs) / TIME_SPREAD_MS), inFrequencyDb) > floorDbw,
  );
}

/** P.533-14 §10.2.3 and §10.3. Beyond 9000 km there are no modes to tell apart, and no answer. */
export function findMultipath(
  sky: Sky,
  circuit: Circuit,
  frequencyMHz: number,
  needs: DigitalNeeds,
): Multipath | undefined {
  if (circuit.distanceKm > BLEND_TO_KM) return undefined;
  const { digitalSlips } = sky.conventions;
  const arrivals = arrivalsOf(sky, circuit, frequencyMHz);
  const strongest = arrivals.toSorted((a, b) => (digitalSlips ? b.fieldDbuVm - a.fieldDbuVm : b.powerDbw - a.powerDbw));
  const floorDbw = (strongest[0]?.powerDbw ?? NO_SIGNAL_DB) - needs.amplitudeRatioDb;
  const strong = arrivals.filter(({ powerDbw }) => powerDbw >= floorDbw);
  // A slip lets a mode that is too weak to matter open the window.
  const endMs = Math.min(...(digitalSlips ? arrivals : strong).map((mode) => mode.delayMs)) + needs.timeWindowMs;
  const wanted = strong.filter((mode) => mode.delayMs <= endMs);
  const unwanted = arrivals.filter((mode) => !wanted.includes(mode));
  const powersOf = (modes: readonly Arrival[]): number[] => modes.map((mode) => mode.powerDbw);
  let wantedDbw = circuit.receivedPowerDbw;
  if (digitalSlips && arrivals.length > 1) {
    // The slip is to add the squares of the powers.
    const fieldDbuVm = sumDb(wanted.map((mode) => 2 * Math.max(mode.fieldDbuVm, -1500))) / 2;
    wantedDbw = (wanted.length > 0 ? fieldDbuVm : NO_SIGNAL_DB) + circuit.rxGainDbi + apertureDb(frequencyMHz);
  }
  // As shares of the modes' sum, which in the blend is not the received power.
  const scaleDb = digitalSlips || circuit.receivedPowerDbw <= NO_SIGNAL_DB ? 0 : wantedDbw - sumDb(powersOf(arrivals));
  if (!digitalSlips && Number.isFinite(scaleDb) && unwanted.length > 0)
    wantedDbw = Math.max(sumDb(powersOf(wanted)) + scaleDb, NO_SIGNAL_DB);
  const isScattered = !digitalSlips && spillsOver(wanted, needs, endMs, floorDbw);
  const scatterPct = isScattered ? 100 * scatterProbability(sky, circuit) : 0;
  const interferenceDbw = sumDb(powersOf(unwanted)) + scaleDb - needs.amplitudeRatioDb;
  // The slip is to call a circuit without interference useless.
  if (!Number.isFinite(interferenceDbw))
    return { wantedDbw, sirDb: null, multimodePct: digitalSlips ? 0 : 100, scatterPct };
  const sirDb = wantedDbw - interferenceDbw;
  const multimodePct = reliabilityPct(sirDb - needs.requiredSirDb, SIR_DECILE_DB, SIR_DECILE_DB);
  return { wantedDbw, sirDb, multimodePct, scatterPct };
}

/** How often a spread with this median and relative decile deviation stays within a limit. */
function withinPct(spread: number, decileShare: number, limit: number, branchesSwapped: boolean): number {
  const deviation = decileShare * spread;
  if (!branchesSwapped) return spread <= 0 ? 100 : reliabilityPct(limit - spread, deviation, deviation);
  return spread >= limit
    ? Math.min(130 - 80 / (1 + (limit - spread) / deviation), 100)
    : Math.max(80 / (1 + (spread - limit) / deviation) - 30, 0);
}

/** RT and RF of the simplified method of ITU-R P.842 §9, from the spreads that it expects at a distance and frequency. */
export function spreadReliabilities(
  { conventions }: Sky,
  { distanceKm, basicMufMHz }: Circuit,
  frequencyMHz: number,
  needs: DigitalNeeds,
): { timePct: number; frequencyPct: number } | undefined {
  if (needs.timeSpreadMs === 0 || needs.frequencySpreadHz === 0) return undefined;
  const belowMuf = 1 - (frequencyMHz / basicMufMHz) ** 2;
  const spreadMs =
    distanceKm <= 2000
      ? Math.min((2.5e7 * belowMuf) / Math.max(distanceKm, 1e-6) ** 2, 7 - 0.00175 * distanceKm)
      : Math.min(4.27e-2 * belowMuf * distanceKm ** 0.65, 3.5);
  return {
    timePct: withinPct(spreadMs, 0.15, needs.timeSpreadMs, conventions.digitalSlips),
    frequencyPct: withinPct(0.02 * frequencyMHz * spreadMs, 0.1, needs.frequencySpreadHz, conventions.digitalSlips),
  };
}
