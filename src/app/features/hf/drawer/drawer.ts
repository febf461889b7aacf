import { html, nothing } from 'lit';
import type { HfCircuit } from '../../../../engine/hf/results';
import { HF_MODEL_NAMES, type HfSettings } from '../../../../project/hf';
import { HF_BAND_PLANS } from '../../../../project/hf-presets';
import { watch } from '../../../state/watch';
import { valueList } from '../../../ui/blocks';
import { button, iconButton, segmented } from '../../../ui/buttons';
import { formatDistance, formatFrequency } from '../../../ui/format';
import { type Content, view } from '../../../ui/view';
import { $circuitTab, CIRCUIT_VIEWS, openTab } from '../circuit-views';
import { formatHour, stationName, withUnit } from '../format';
import { $circuit } from '../results';
import { $hf, editHf } from '../settings';
import './drawer.css';

function bestBand(): Content {
  const result = watch($circuit);
  if (!result) return nothing;
  const { hourUtc, frequencyMHz } = watch($hf);
  const hour = result.circuit.hours[hourUtc];
  const heading = html`<p class="hint">Best band at ${formatHour(hourUtc)}</p>`;
  if (hour.bestBand === null)
    return html`${heading}<p class="reading">None</p><p>Try another hour, FT8 or more power</p>`;
  const band = HF_BAND_PLANS[result.settings.bandPlan].bands[hour.bestBand];
  const { reliabilityPct, snrDb } = hour.bands[hour.bestBand];
  const use = (): void => editHf({ frequencyMHz: band.frequencyMHz });
  return html`${heading}
    <p class="reading">${band.name} <small>${formatFrequency(band.frequencyMHz)}</small></p>
    <p>${withUnit(reliabilityPct, '%')} of days, SNR ${withUnit(snrDb, 'dB')}</p>
    ${button({ label: 'Use', title: 'Map this band', pressed: band.frequencyMHz === frequencyMHz, onClick: use })}`;
}

/** The hour and band with the greatest reliability, and of equals the greatest SNR. */
function bestOfDay({ hours }: HfCircuit, { bandPlan }: HfSettings): string {
  const [best] = hours
    .flatMap(({ hourUtc, bands, bestBand: band }) => (band === null ? [] : { ...bands[band], hourUtc, band }))
    .sort((a, b) => Math.round(b.reliabilityPct) - Math.round(a.reliabilityPct) || b.snrDb - a.snrDb);
  return best ? `${HF_BAND_PLANS[bandPlan].bands[best.band].name}, ${formatHour(best.hourUtc)}` : 'none';
}

function circuitFacts(): Content {
  const result = watch($circuit);
  if (!result) return nothing;
  const { circuit, settings } = result;
  const { mufMHz, fotMHz, lufMHz } = circuit.hours[watch($hf).hourUtc];
  const bearings = [circuit.txBearingDeg, circuit.rxBearingDeg].map((degrees) => withUnit(degrees, '°'));
  return valueList([
    { label: 'MUF: open half the days', value: withUnit(mufMHz, 'MHz', 1) },
    { label: 'FOT: open 9 days in 10', value: withUnit(fotMHz, 'MHz', 1) },
    { label: 'LUF: lowest usable', value: lufMHz === null ? 'none' : withUnit(lufMHz, 'MHz', 1) },
    { label: 'Best of the day', value: bestOfDay(circuit, settings) },
    { label: settings.longPath ? 'Long path' : 'Distance', value: formatDistance(1000 * circuit.distanceKm) },
    { label: 'Bearing out, back', value: bearings.join(', ') },
    { label: 'Model', value: HF_MODEL_NAMES[settings.model] },
  ]);
}

export function circuitDrawer(): Content {
  const { transmitter, receiver } = watch($hf);
  if (!receiver) return nothing;
  const { entry, draw } = watch($circuitTab);
  const tabs = CIRCUIT_VIEWS.map((value) => ({ value, label: value.label }));
  return html`<div class="hf-drawer">
    <div class="heading">
      <h2>${stationName(transmitter)} to ${stationName(receiver)}</h2>
      ${segmented({ label: 'View of the circuit', value: entry, options: tabs, onChange: openTab })}
      ${iconButton({ label: 'Remove the receiver', icon: 'close', onClick: () => editHf({ receiver: null }) })}
    </div>
    <div class="hf-best" role="group" aria-label="Best band">${view(bestBand)}</div>
    <div class="hf-circuit-view">${draw && view(draw)}</div>
    <div class="hf-facts">${view(circuitFacts)}</div>
  </div>`;
}
