import { html, nothing, type TemplateResult } from 'lit';
import type { SoundedMode } from '../../../../engine/hf/sounding';
import { formatFrequency, formatNumber } from '../../../ui/format';
import { formatHour, withUnit } from '../format';
import { modeColour, significantModes, soundingView } from './sounding-view';

/** VOACAP takes hundreds of decibels off a mode that is far above its MUF, which only says that it is shut. */
const SHUT_BELOW_SNR_DB = -100;

function row(mode: SoundedMode, colour: string): TemplateResult {
  const level = (valueDb: number): string => (mode.snrDb < SHUT_BELOW_SNR_DB ? '–' : withUnit(valueDb, 'dB'));
  return html`<tr ?data-best=${mode.isMain}>
    <th scope="row"><span class="swatch" style="color: ${colour}"></span> ${mode.name}
      ${mode.isMain ? html`<span class="good">main</span>` : nothing}</th>
    <td>${withUnit(mode.elevationDeg, '°', 1)}</td>
    <td class="hf-optional">${withUnit(mode.virtualHeightKm, 'km')}</td>
    <td class="hf-optional">${withUnit(mode.delayMs, 'ms', 2)}</td>
    <td>${withUnit(mode.mufDayPct, '%')}</td>
    <td class="hf-optional">${withUnit(mode.absorptionDb, 'dB')}</td>
    <td class="hf-optional">${level(mode.lossDb)}</td>
    <td>${level(mode.snrDb)}</td>
    <td>${withUnit(mode.reliabilityPct, '%')}</td>
  </tr>`;
}

/** Each way by which the signal arrives, the strongest first, in the colours of the rays. */
export const modeTableView = soundingView((sounding, { frequencyMHz, hourUtc }) => {
  const when = `${formatFrequency(frequencyMHz)} at ${formatHour(hourUtc)}`;
  const drawn = significantModes(sounding).length;
  const mufs = sounding.layers.map(({ name, mufMHz }) => `${name} ${formatNumber(mufMHz, 1)}`);
  const table = html`<table class="table" aria-label="Modes of ${when}">
    <thead><tr>
      <th title="2F2 is two hops off the F2 layer">Hops, layer</th>
      <th title="Elevation at the transmitter">Take-off</th>
      <th class="hf-optional" title="The height of a mirror that would give the same path">Virtual height</th>
      <th class="hf-optional" title="Time of flight">Delay</th>
      <th title="Share of the days of the month on which the layer returns this ray">Days open</th>
      <th class="hf-optional" title="The part of the loss that the ionosphere absorbs">Absorption</th>
      <th class="hf-optional" title="From transmitter to receiver, both antennas included">Loss</th>
      <th title="Median signal-to-noise ratio of this mode alone">SNR</th>
      <th title="Share of days on which this mode alone is enough">Reliability</th>
    </tr></thead>
    <tbody>${sounding.modes.map((mode, index) => row(mode, index < drawn ? modeColour(index) : 'transparent'))}</tbody>
  </table>`;
  const none = html`<p class="notice">No layer returns ${when} to the receiver. Try a lower band.</p>`;
  return {
    figure: html`<div class="hf-table" tabindex="0" role="group" aria-label="Modes">${sounding.modes.length > 0 ? table : none}</div>`,
    key: html`<span>MUF by layer: ${mufs.join(', ')} MHz</span>`,
  };
});
