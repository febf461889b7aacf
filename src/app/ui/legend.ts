import { html, nothing, type TemplateResult } from 'lit';
import { InputError } from '../../core/errors';
import { clamp } from '../../core/math';
import { hexColour, paletteRamp, RAMP_STEPS } from '../../layers/colours';
import {
  type CategoricalLegend,
  type ContinuousLegend,
  type Legend,
  type LegendCategory,
  legendHeading,
  legendTicks,
} from '../../layers/legend';
import { disclosure } from './blocks';
import { fieldGrid, numberField, sliderField } from './fields';
import { formatNumber } from './format';
import type { Content } from './view';

const GRADIENT_STOPS = 16;
const MAX_CATEGORIES_LISTED = 24;

function colourBar(legend: ContinuousLegend, reading: number | undefined): TemplateResult {
  const { min, max, threshold, unit } = legend;
  const ramp = paletteRamp(legend);
  const stops = Array.from({ length: GRADIENT_STOPS + 1 }, (_, stop) =>
    hexColour(ramp.subarray(4 * Math.round((stop * (RAMP_STEPS - 1)) / GRADIENT_STOPS))),
  );
  const percent = (value: number): number => 100 * clamp((value - min) / (max - min), 0, 1);
  const hidden =
    threshold &&
    (threshold.hide === 'below' ? `right: ${100 - percent(threshold.value)}%` : `left: ${percent(threshold.value)}%`);
  const tickText = (tick: number): string => formatNumber(tick, String(tick).split('.')[1]?.length ?? 0);
  return html`<div class="legend" role="img" aria-label="${legendHeading(legend)}, from ${min} to ${max}">
    <div class="legend-scale">
      <div class="legend-bar" style="background: linear-gradient(to right, ${stops.join()})">
        ${hidden ? html`<div class="legend-hidden" style=${hidden}></div>` : nothing}
        ${reading === undefined || Number.isNaN(reading) ? nothing : html`<i style="left: ${percent(reading)}%"></i>`}
      </div>
      ${legendTicks(legend, 4).map((tick) => html`<span style="left: ${percent(tick)}%">${tickText(tick)}</span>`)}
    </div>
    <span>${unit}</span>
  </div>`;
}

/** Neighbours of one colour share a line: "4 to 7". */
function merged(categories: readonly LegendCategory[]): LegendCategory[] {
  const starts = categories.flatMap(({ colour }, i) => (colour === categories[i - 1]?.colour ? [] : [i]));
  return starts.map((start, i) => {
    const [first, last] = [categories[start], categories[(starts[i + 1] ?? categories.length) - 1]];
    return first === last ? first : { ...first, label: `${first.label} to ${last.label}` };
  });
}

function categoryList({ title, categories: all }: CategoricalLegend): TemplateResult {
  const categories = merged(all);
  const more = categories.length - MAX_CATEGORIES_LISTED;
  return html`<ul class="legend-list" aria-label=${title}>
    ${categories
      .slice(0, MAX_CATEGORIES_LISTED)
      .map(({ label, colour }) => html`<li><span class="swatch" style="color: ${colour}"></span>${label}</li>`)}
    ${more > 0 ? html`<li class="hint">and ${formatNumber(more)} more</li>` : nothing}
  </ul>`;
}

/** A colour bar, with a mark at `reading`, or a list of categories. */
export function legendView(legend: Legend, reading?: number): TemplateResult {
  return legend.kind === 'continuous' ? colourBar(legend, reading) : categoryList(legend);
}

export interface LegendEditor {
  legend: Legend;
  opacity: number;
  onRange(min: number, max: number): void;
  /** Undefined means that nothing is hidden. */
  onThreshold(value: number | undefined): void;
  onOpacity(opacity: number): void;
}

function rangeFields(legend: ContinuousLegend, { onRange, onThreshold }: LegendEditor): Content[] {
  const { min, max, unit, threshold } = legend;
  const setRange = (low: number, high: number): void => {
    if (low >= high) throw new InputError(`must leave the low end below the high end (got ${low} to ${high})`);
    onRange(low, high);
  };
  const hide = threshold?.hide ?? (legend.reversed ? 'above' : 'below');
  return [
    numberField({ label: 'From', unit, value: min, decimals: 2, onChange: (low) => setRange(low, max) }),
    numberField({ label: 'To', unit, value: max, decimals: 2, onChange: (high) => setRange(min, high) }),
    numberField({
      label: `Threshold: hide ${hide}`,
      unit,
      value: threshold?.value,
      decimals: 2,
      placeholder: 'Hide nothing',
      wide: true,
      onChange: onThreshold,
      onClear: () => onThreshold(undefined),
    }),
  ];
}

/** Range, threshold and opacity, folded away, followed by the mode's own `extra` fields. */
export function legendEditor(editor: LegendEditor, ...extra: Content[]): TemplateResult {
  const { legend, opacity, onOpacity } = editor;
  const percent = (share: number): string => `${Math.round(100 * share)} %`;
  return disclosure(
    { title: 'Adjust colours' },
    fieldGrid(
      legend.kind === 'continuous' ? rangeFields(legend, editor) : nothing,
      sliderField({
        label: 'Opacity',
        value: opacity,
        min: 0,
        max: 1,
        step: 0.05,
        format: percent,
        onChange: onOpacity,
      }),
      extra,
    ),
  );
}
