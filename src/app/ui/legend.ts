import { html, nothing, type TemplateResult } from 'lit';
import { computed } from 'nanostores';
import { InputError } from '../../core/errors';
import { clamp } from '../../core/math';
import { cellValue, type Raster } from '../../geo/grid';
import { hexColour, paletteRamp, RAMP_STEPS } from '../../layers/colours';
import {
  type CategoricalLegend,
  type ContinuousLegend,
  type Legend,
  legendHeading,
  legendTicks,
  listedCategories,
} from '../../layers/legend';
import type { Display, LegendEdits } from '../../project/display';
import type { HfLayerId, LayerId } from '../../project/layers';
import type { Project } from '../../project/project';
import { $cursor } from '../state/map';
import { $project, editSettings } from '../state/project';
import { watch } from '../state/watch';
import { disclosure } from './blocks';
import { button } from './buttons';
import { fieldGrid, numberField, sliderField } from './fields';
import { formatNumber } from './format';
import type { Content } from './view';

const GRADIENT_STOPS = 16;

const $display = computed($project, ({ display }) => display);

function colourBar(legend: ContinuousLegend, reading: number): TemplateResult {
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
        ${Number.isNaN(reading) ? nothing : html`<i style="left: ${percent(reading)}%"></i>`}
      </div>
      ${legendTicks(legend, 4).map((tick) => html`<span style="left: ${percent(tick)}%">${tickText(tick)}</span>`)}
    </div>
    <span>${unit}</span>
  </div>`;
}

function categoryList(legend: CategoricalLegend): TemplateResult {
  const { listed, more } = listedCategories(legend);
  return html`<ul class="legend-list" aria-label=${legend.title}>
    ${listed.map(({ label, colour }) => html`<li><span class="swatch" style="color: ${colour}"></span>${label}</li>`)}
    ${more > 0 ? html`<li class="hint">and ${formatNumber(more)} more</li>` : nothing}
  </ul>`;
}

/** A colour bar, which marks the value of `raster` under the pointer, or a list of categories. */
export function legendView(legend: Legend, raster?: Raster): TemplateResult {
  const place = raster && watch($cursor);
  const reading = raster && place ? cellValue(raster, place) : Number.NaN;
  return legend.kind === 'continuous' ? colourBar(legend, reading) : categoryList(legend);
}

function rangeFields(legend: ContinuousLegend, change: (label: string, edits: LegendEdits) => void): Content[] {
  const { min, max, unit, threshold } = legend;
  const setRange = (low: number, high: number): void => {
    if (low >= high) throw new InputError(`must leave the low end below the high end (got ${low} to ${high})`);
    change('Change colour range', { min: low, max: high });
  };
  return [
    numberField({ label: 'From', unit, value: min, decimals: 2, onChange: (low) => setRange(low, max) }),
    numberField({ label: 'To', unit, value: max, decimals: 2, onChange: (high) => setRange(min, high) }),
    numberField({
      label: `Threshold: hide ${legend.reversed ? 'above' : 'below'}`,
      unit,
      value: threshold?.value,
      decimals: 2,
      placeholder: 'Hide nothing',
      wide: true,
      onChange: (value) => change('Change threshold', { threshold: value }),
      onClear: () => change('Change threshold', { threshold: null }),
    }),
  ];
}

/** What the project stores of one mode's colours. */
interface ColourSettings {
  legends: Partial<Record<string, LegendEdits>>;
  opacity: number;
}

/** Edits the range and threshold of a layer's legend and the opacity of the mode's map. `extra` is the mode's own field. */
export function legendEditor(
  mode: Project['mode'],
  layer: LayerId | HfLayerId,
  legend: Legend,
  extra: Content,
): TemplateResult {
  const ofMode = (display: Display): ColourSettings => (mode === 'hf' ? display.hf : display);
  const edit = (label: string, change: (draft: ColourSettings) => void): void =>
    editSettings(label, ({ display }) => change(ofMode(display)));
  const editLegend = (label: string, edits: LegendEdits): void =>
    edit(label, ({ legends }) => Object.assign(legends, { [layer]: { ...legends[layer], ...edits } }));
  const reset = (): void => edit('Reset colours', ({ legends }) => delete legends[layer]);
  const { legends, opacity } = ofMode(watch($display));
  return disclosure(
    { title: 'Adjust colours' },
    fieldGrid(
      legend.kind === 'continuous' ? rangeFields(legend, editLegend) : nothing,
      sliderField({
        label: 'Opacity',
        value: opacity,
        min: 0,
        max: 1,
        step: 0.05,
        format: (share) => `${Math.round(100 * share)} %`,
        onChange: (share) => edit('Change opacity', (draft) => Object.assign(draft, { opacity: share })),
      }),
      extra,
      legends[layer] ? button({ label: 'Reset colours', onClick: reset }) : nothing,
    ),
  );
}
