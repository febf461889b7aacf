import { twoDigits } from '../../../core/format';
import { formatPlace } from '../../../geo/coordinates';
import type { LatLon } from '../../../geo/sphere';
import type { HfSettings } from '../../../project/hf';
import { EMISSION_MODES, findEmissionMode, HF_BAND_PLANS } from '../../../project/hf-presets';
import { dbmFromWatts } from '../../../propagation/link-budget';
import { formatFrequency, formatNumber, formatPower } from '../../ui/format';

export function formatHour(hourUtc: number): string {
  return `${twoDigits(hourUtc)}:00 UTC`;
}

/** The hour on the user's own clock in the middle of the month, or undefined where that clock keeps UTC. */
export function localClock({ month, hourUtc }: HfSettings): string | undefined {
  const instant = new Date(Date.UTC(new Date().getUTCFullYear(), month - 1, 15, hourUtc));
  return instant.getTimezoneOffset() === 0 ? undefined : instant.toTimeString().slice(0, 5);
}

/** As an operator reads a meter: "S7", "S9+12 dB". */
export function formatSMeter(sUnits: number): string {
  if (!Number.isFinite(sUnits)) return '–';
  if (sUnits < 0.5) return 'below S1';
  const overDb = Math.round(6 * (sUnits - 9));
  return overDb > 0 ? `S9+${overDb} dB` : `S${Math.round(sUnits)}`;
}

/** A reading with its unit, or a dash. Degrees stand close to their number. */
export function withUnit(value: number | null, unit: string, decimals = 0): string {
  if (value === null || !Number.isFinite(value)) return '–';
  return `${formatNumber(value, decimals)}${unit === '°' ? '' : ' '}${unit}`;
}

export function stationName(station: LatLon & { name: string }): string {
  return station.name || formatPlace(station, 'locator');
}

/** "20 m" for a band's own frequency, else the frequency. */
export function bandName({ bandPlan, frequencyMHz }: HfSettings): string {
  const band = HF_BAND_PLANS[bandPlan].bands.find((each) => each.frequencyMHz === frequencyMHz);
  return band?.name ?? formatFrequency(frequencyMHz);
}

/** "CW · 100 W". */
export function signalSummary(settings: HfSettings): string {
  const mode = findEmissionMode(settings);
  return `${mode ? EMISSION_MODES[mode].name : `needs ${formatNumber(settings.requiredSnrDb)} dB`} · ${formatPower(dbmFromWatts(settings.powerW))}`;
}
