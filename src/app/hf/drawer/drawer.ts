import { html, nothing, type TemplateResult } from 'lit';
import type { HfCircuit } from '../../../engine/hf/results';
import { HF_MODEL_NAMES, type HfSettings } from '../../../project/hf';
import { HF_BAND_PLANS } from '../../../project/hf-presets';
import { watch } from '../../state/watch';
import { facts } from '../../ui/blocks';
import { button, iconButton, segmented } from '../../ui/buttons';
import { formatDistance, formatFrequency } from '../../ui/format';
import { type Content, view } from '../../ui/view';
import { $tab, CIRCUIT_VIEWS, openTab } from '../circuit-views';
import { $circuit } from '../results';
import { $hf, editHf } from '../settings';
import { formatHour, stationName, withUnit } from '../words';
import './drawer.css';

function bestBand(circuit: HfCircuit, computed: HfSettings, { hourUtc, frequencyMHz }: HfSettings): TemplateResult {
  const hour = circuit.hours[hourUtc];
  const heading = html`<p class="hint">Best band at ${formatHour(hourUtc)}</p>`;
  if (hour.bestBand === null) {
    return html`<div>${heading}<p class="reading">None open</p><p>Try another hour, FT8 or more power.</p></div>`;
  }
  const band = HF_BAND_PLANS[computed.bandPlan].bands[hour.bestBand];
  const { reliabilityPct, snrDb } = hour.bands[hour.bestBand];
  const use = (): void => editHf({ frequencyMHz: band.frequencyMHz });
  return html`<div>${heading}
    <div class="heading">
      <p class="reading">${band.name} <small>${formatFrequency(band.frequencyMHz)}</small></p>
      ${button({ label: 'Use', title: 'Map this band', disabled: band.frequencyMHz === frequencyMHz, onClick: use })}
    </div>
    <p>Works on ${withUnit(reliabilityPct, '%')} of days, SNR ${withUnit(snrDb, 'dB')}</p>
  </div>`;
}

function summary(): Content {
  const result = watch($circuit);
  if (!result) return nothing;
  const { circuit, settings: computed } = result;
  const settings = watch($hf);
  const { mufMHz, fotMHz, lufMHz } = circuit.hours[settings.hourUtc];
  return [
    bestBand(circuit, computed, settings),
    facts([
      { label: 'MUF: open half the days', value: withUnit(mufMHz, 'MHz', 1) },
      { label: 'FOT: open 9 days in 10', value: withUnit(fotMHz, 'MHz', 1) },
      {
        label: `LUF: lowest ${computed.requiredReliabilityPct} % reliable`,
        value: lufMHz === null ? 'none' : withUnit(lufMHz, 'MHz', 1),
      },
      { label: computed.longPath ? 'Long path' : 'Distance', value: formatDistance(1000 * circuit.distanceKm) },
      {
        label: 'Bearing out, back',
        value: `${withUnit(circuit.txBearingDeg, '°')}, ${withUnit(circuit.rxBearingDeg, '°')}`,
      },
      { label: 'Model', value: HF_MODEL_NAMES[computed.model] },
    ]),
  ];
}

export function drawer(): Content {
  const settings = watch($hf);
  const { transmitter, receiver } = settings;
  if (!receiver) return nothing;
  const { entry, draw } = watch($tab);
  const tabs = CIRCUIT_VIEWS.map((value) => ({ value, label: value.label }));
  return html`<div class="hf-drawer">
    <div class="heading">
      <h2>${stationName(transmitter)} to ${stationName(receiver)}</h2>
      ${segmented({ label: 'View of the circuit', value: entry, options: tabs, onChange: openTab })}
      ${iconButton({ label: 'Remove the receiver', icon: 'close', onClick: () => editHf({ receiver: null }) })}
    </div>
    <div class="hf-summary stack">${view(summary)}</div>
    <div class="hf-circuit-view">${view(() => draw?.({ settings, receiver }))}</div>
  </div>`;
}
