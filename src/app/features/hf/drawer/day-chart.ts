import { html, nothing, type SVGTemplateResult, svg, type TemplateResult } from 'lit';
import { atom } from 'nanostores';
import { twoDigits } from '../../../../core/format';
import type { HfCircuit } from '../../../../engine/hf/results';
import { hfColourScale } from '../../../../layers/hf-legend';
import type { HfSettings } from '../../../../project/hf';
import { HF_BAND_PLANS, type HfBand } from '../../../../project/hf-presets';
import { watch } from '../../../state/watch';
import { type ChartScale, chart, clipToPlot, lineSample } from '../../../ui/chart';
import { legendView } from '../../../ui/legend';
import { type PixelSize, sizedView } from '../../../ui/sized-view';
import { type Content, view } from '../../../ui/view';
import { formatHour, withUnit } from '../format';
import { $circuit } from '../results';
import { $hf, editHf } from '../settings';
import { CURVES, curveMarks, reliabilityMarks } from './day-marks';

const BAND_LABELS_PX = 30;
const LABEL_HEIGHT_PX = 11;

/** The hour and the index of the band nearest to the pointer. */
const $hover = atom<{ hourUtc: number; band: number } | undefined>(undefined);

/** Short circuits use only the bottom of the spectrum, so the axis stops above the highest that ever works. */
function topMHz({ hours }: HfCircuit, frequencyMHz: number): number {
  const open = hours.flatMap(({ spectrum }) => spectrum.filter(({ reliabilityPct }) => reliabilityPct >= 10));
  const openMHz = open.map((each) => each.frequencyMHz);
  const highestMHz = Math.max(frequencyMHz, ...openMHz, ...hours.map((hour) => hour.mufMHz));
  return Math.min(5 * Math.ceil(highestMHz / 5), 40);
}

/** Names the bands down the right edge, leaving out those that would overlap. */
function bandLabels(bands: readonly HfBand[], x: ChartScale, y: ChartScale): SVGTemplateResult[] {
  let lastPx = Number.POSITIVE_INFINITY;
  return bands.flatMap(({ name, frequencyMHz }) => {
    const px = y(frequencyMHz);
    if (frequencyMHz > y.domain()[1] || lastPx - px < LABEL_HEIGHT_PX) return [];
    lastPx = px;
    return svg`<path class="axis" d="M${x(24)} ${px}h4" /><text x=${x(24) + 6} y=${px + 4}>${name}</text>`;
  });
}

function marks(circuit: HfCircuit, settings: HfSettings, x: ChartScale, y: ChartScale): SVGTemplateResult {
  const [[left, right], [bottom, top]] = [x.range(), y.range()];
  const [hourPx, frequencyPx] = [x(settings.hourUtc), y(settings.frequencyMHz)];
  return svg`${clipToPlot('hf-day-plot', x, y, reliabilityMarks(circuit, x, y), curveMarks(circuit, x, y))}
    <path class="hf-crosshair" d="M${hourPx} ${top}V${bottom}M${left} ${frequencyPx}H${right}" />
    <circle class="hf-here" cx=${hourPx} cy=${frequencyPx} r="4.5" />`;
}

function plot(circuit: HfCircuit, bands: readonly HfBand[], settings: HfSettings, size: PixelSize): TemplateResult {
  const onHover = (point: { x: number; y: number } | undefined): void => {
    const gaps = point && bands.map(({ frequencyMHz }) => Math.abs(frequencyMHz - point.y));
    $hover.set(gaps && { hourUtc: Math.round(point.x) % 24, band: gaps.indexOf(Math.min(...gaps)) });
  };
  const onClick = (): void => {
    const hover = $hover.get();
    if (hover) editHf({ hourUtc: hover.hourUtc, frequencyMHz: bands[hover.band].frequencyMHz });
  };
  const stepHours = size.width > 640 ? 2 : 4;
  return html`<div class="hf-day-plot" @click=${onClick}>${chart({
    label: 'Reliability by hour and frequency, with the MUF, FOT and LUF. The Bands view gives the figures.',
    size: { ...size, width: size.width - BAND_LABELS_PX },
    x: {
      title: 'Hour (UTC)',
      domain: [0, 24],
      ticks: Array.from({ length: 24 / stepHours + 1 }, (_, i) => i * stepHours),
      format: twoDigits,
    },
    y: { title: 'Frequency (MHz)', domain: [0, topMHz(circuit, settings.frequencyMHz)] },
    marks: (x, y) => [marks(circuit, settings, x, y), ...bandLabels(bands, x, y)],
    onHover,
  })}</div>`;
}

function reading(circuit: HfCircuit, bands: readonly HfBand[]): Content {
  const hover = watch($hover);
  const reception = hover && circuit.hours[hover.hourUtc].bands[hover.band];
  if (!reception) return html`<span class="hint">Click the chart to map that hour and band</span>`;
  const snr = reception.reliabilityPct >= 0.5 ? `, SNR ${withUnit(reception.snrDb, 'dB')}` : '';
  return `${bands[hover.band].name} at ${formatHour(hover.hourUtc)}: ${withUnit(reception.reliabilityPct, '%')}${snr}`;
}

/** The 24-hour chart: reliability by hour and frequency. */
export function dayChartView(): Content {
  const [result, settings] = [watch($circuit), watch($hf)];
  if (!result) return nothing;
  const { circuit } = result;
  const { bands } = HF_BAND_PLANS[result.settings.bandPlan];
  return html`<div class="hf-figure">
    ${sizedView((size) => plot(circuit, bands, settings, size))}
    <div class="hf-key">
      ${CURVES.map(({ name, style }) => html`<span>${lineSample(`hf-curve ${style}`)}${name}</span>`)}
      <span>Reliability ${legendView({ ...hfColourScale('reliability'), threshold: { value: 10, hide: 'below' } })}</span>
      <p>${view(() => reading(circuit, bands))}</p>
    </div>
  </div>`;
}
