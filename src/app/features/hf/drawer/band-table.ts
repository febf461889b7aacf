import { html, nothing, type TemplateResult } from 'lit';
import type { HfReception } from '../../../../engine/hf/results';
import { hexColour } from '../../../../layers/colours';
import { hfColourScale } from '../../../../layers/hf-legend';
import { legendColour } from '../../../../layers/legend';
import { HF_BAND_PLANS } from '../../../../project/hf-presets';
import { watch } from '../../../state/watch';
import { shareBar } from '../../../ui/blocks';
import { formatNumber } from '../../../ui/format';
import type { Content } from '../../../ui/view';
import { formatHour, formatSMeter, withUnit } from '../format';
import { $circuit } from '../results';
import { $hf, editHf } from '../settings';

function reliabilityBar(reliabilityPct: number): TemplateResult {
  const colour = hexColour(legendColour(hfColourScale('reliability'), reliabilityPct));
  return html`${shareBar(reliabilityPct, colour)}<span>${withUnit(reliabilityPct, '%')}</span>`;
}

function row(name: string, reception: HfReception, isBest: boolean, isInUse: boolean): TemplateResult {
  const { frequencyMHz, reliabilityPct } = reception;
  // A model gives levels far below any noise for a closed band; they mean nothing.
  const ifOpen = (text: string): string => (reliabilityPct >= 0.5 ? text : '–');
  return html`<tr ?data-best=${isBest}>
    <th scope="row"><button type="button" aria-pressed=${isInUse} @click=${() => editHf({ frequencyMHz })}>${name}</button>
      ${isBest ? html`<span class="good">best</span>` : nothing}</th>
    <td class="hf-optional">${formatNumber(frequencyMHz, 2)}</td>
    <td><div class="hf-reliability">${reliabilityBar(reliabilityPct)}</div></td>
    <td>${ifOpen(withUnit(reception.snrDb, 'dB'))}</td>
    <td>${ifOpen(formatSMeter(reception.sUnits))}</td>
    <td class="hf-optional">${ifOpen(reception.mode)}</td>
    <td class="hf-optional">${ifOpen(withUnit(reception.elevationDeg, '°'))}</td>
  </tr>`;
}

/** Every band at the hour on the slider, the highest first as on the chart. */
export function bandTableView(): Content {
  const [result, settings] = [watch($circuit), watch($hf)];
  if (!result) return nothing;
  const { bands, bestBand } = result.circuit.hours[settings.hourUtc];
  const rows = HF_BAND_PLANS[result.settings.bandPlan].bands.map(({ name, frequencyMHz }, index) =>
    row(name, bands[index], index === bestBand, frequencyMHz === settings.frequencyMHz),
  );
  return html`<div class="hf-table"><table class="table" aria-label="Bands at ${formatHour(settings.hourUtc)}">
    <thead><tr>
      <th>Band</th>
      <th class="hf-optional">MHz</th>
      <th title="Share of the days of the month on which the signal can be used">Reliability</th>
      <th title="Median signal-to-noise ratio">SNR</th>
      <th title="S9 is −73 dBm, and a unit is 6 dB">S-meter</th>
      <th class="hf-optional" title="2F2 is two hops off the F2 layer">Hops, layer</th>
      <th class="hf-optional">Take-off angle</th>
    </tr></thead>
    <tbody>${rows.reverse()}</tbody>
  </table></div>`;
}
