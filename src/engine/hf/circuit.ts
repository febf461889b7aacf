import { mix } from '../../core/math';
import type { Grid } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import type { HfSettings } from '../../project/hf';
import { HF_BAND_PLANS } from '../../project/hf-presets';
import { EARTH_RADIUS_KM, GreatCircle } from '../../propagation/hf/great-circle';
import { modeName } from '../../propagation/hf/mode-code';
import type { ModelSignals } from './layer-values';
import { bestBandIndex, HfLinkBudget } from './link-budget';
import type { SignalRequest } from './model';
import { hfNotices } from './notices';
import type { HfCircuit, HfCircuitHour, HfReception } from './results';

/** The chart's rows: 2 to 30 MHz in steps of 0.5 MHz. */
const SPECTRUM_MHZ = Array.from({ length: 57 }, (_, i) => 2 + i / 2);
const HOURS_UTC = Array.from({ length: 24 }, (_, hour) => hour);

/** A day of one circuit as a map of one cell: the spectrum, then the bands of the plan. */
export function circuitRequest(settings: HfSettings, { lat, lon }: LatLon): SignalRequest {
  const grid: Grid = { west: lon, north: lat, stepLon: 0, stepLat: 0, columns: 1, rows: 1 };
  const bandsMHz = HF_BAND_PLANS[settings.bandPlan].bands.map((band) => band.frequencyMHz);
  // A circuit names its modes, whichever layer the map shows.
  return {
    settings: { ...settings, layer: 'mode' },
    grid,
    hoursUtc: HOURS_UTC,
    frequenciesMHz: [...SPECTRUM_MHZ, ...bandsMHz],
  };
}

function toReception(budget: HfLinkBudget): HfReception {
  const { frequencyMHz, reliabilityPct, snrDb, fieldStrengthDbuVm, receivedPowerDbm, sUnits, noiseDb } = budget;
  const levels = { reliabilityPct, snrDb, fieldStrengthDbuVm, receivedPowerDbm, sUnits, noiseDb };
  return { frequencyMHz, ...levels, mode: modeName(budget.mode), elevationDeg: budget.elevationDeg };
}

/** Where the reliability first rises to what is required, to 0.1 MHz. */
function lowestUsableMHz(spectrum: readonly HfReception[], requiredPct: number): number | null {
  const i = spectrum.findIndex((each) => each.reliabilityPct >= requiredPct);
  if (i <= 0) return i < 0 ? null : spectrum[0].frequencyMHz;
  const [below, above] = spectrum.slice(i - 1);
  const share = (requiredPct - below.reliabilityPct) / (above.reliabilityPct - below.reliabilityPct);
  return Math.ceil(10 * mix(below.frequencyMHz, above.frequencyMHz, share)) / 10;
}

export function describeCircuit(
  { settings, frequenciesMHz }: SignalRequest,
  receiver: LatLon,
  modelSignals: ModelSignals,
): HfCircuit {
  const { model, signals } = modelSignals;
  const path = new GreatCircle();
  path.setEnds(settings.transmitter, receiver, settings.longPath);
  const distanceKm = path.angle * EARTH_RADIUS_KM;
  const budgets = frequenciesMHz.map((frequencyMHz) => new HfLinkBudget(settings, model, signals, frequencyMHz));
  const bands = budgets.slice(SPECTRUM_MHZ.length);
  const hours = HOURS_UTC.map((hourUtc): HfCircuitHour => {
    for (const [i, budget] of budgets.entries()) budget.evaluate(hourUtc * budgets.length + i, distanceKm);
    const spectrum = budgets.slice(0, SPECTRUM_MHZ.length).map(toReception);
    const bestBand = bestBandIndex(bands);
    return {
      hourUtc,
      mufMHz: signals.mufMHz[hourUtc],
      fotMHz: signals.fotMHz[hourUtc],
      hpfMHz: signals.hpfMHz[hourUtc],
      lufMHz: lowestUsableMHz(spectrum, settings.requiredReliabilityPct),
      spectrum,
      bands: bands.map(toReception),
      bestBand: bestBand < 0 ? null : bestBand,
    };
  });
  const { txBearingDeg, rxBearingDeg } = path;
  const notices = hfNotices(settings, [settings.model], SPECTRUM_MHZ);
  return { distanceKm, txBearingDeg, rxBearingDeg, frequenciesMHz: [...SPECTRUM_MHZ], hours, notices };
}
