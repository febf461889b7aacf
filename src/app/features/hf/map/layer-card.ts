import { html, nothing } from 'lit';
import { wrap } from '../../../../core/math';
import type { HfMap } from '../../../../engine/hf/results';
import { formatPlace } from '../../../../geo/coordinates';
import { cellValue, type Raster } from '../../../../geo/grid';
import { bearingDeg, distanceM, EARTH_RADIUS_M, type LatLon } from '../../../../geo/sphere';
import { HF_LAYERS } from '../../../../layers/hf';
import { hfLegend } from '../../../../layers/hf-legend';
import type { CategoricalLegend } from '../../../../layers/legend';
import type { Display } from '../../../../project/display';
import { HF_LAYER_IDS, type HfLayerId } from '../../../../project/layers';
import type { ColouredRaster } from '../../../state/map-content';
import { editSettings } from '../../../state/project';
import { memo, watch } from '../../../state/watch';
import { switchField } from '../../../ui/fields';
import { formatDistance, formatNumber, formatSigned } from '../../../ui/format';
import { legendEditor, legendView } from '../../../ui/legend';
import { type Content, view } from '../../../ui/view';
import { bandName, formatSMeter, signalSummary, withUnit } from '../format';
import { $hfMap } from '../results';
import { $hfDisplay, hfForm } from '../settings';

/** The same object for as long as it means the same, so that the map keeps its texture of colours. */
const shownLegend = memo((layer: HfLayerId, categories: HfMap['categories'], legends: Display['hf']['legends']) =>
  hfLegend({ layer, categories }, { legends }),
);

/** The map's shader takes categories as whole numbers, while the value of a band is its frequency. */
const withIndexedCategories = memo((raster: Raster, legend: CategoricalLegend) => {
  const numbers = new Map(legend.categories.map(({ value }, index) => [value, index]));
  return {
    raster: { ...raster, values: raster.values.map((value) => numbers.get(value) ?? Number.NaN) },
    legend: { ...legend, categories: legend.categories.map((each, value) => ({ ...each, value })) },
  };
});

/** The map on screen, in the user's colours. */
export function colouredMap(): ColouredRaster | undefined {
  const map = watch($hfMap)?.map;
  const display = watch($hfDisplay);
  if (!map) return undefined;
  const { raster } = map;
  const legend = shownLegend(map.layer, map.categories, display.legends);
  const shown = legend.kind === 'categorical' ? withIndexedCategories(raster, legend) : { raster, legend };
  return { ...shown, opacity: display.opacity };
}

function colourKey(): Content {
  const coloured = colouredMap();
  return coloured && legendView(coloured.legend, coloured.raster);
}

function legendDetails(): Content {
  const [shown, coloured] = [watch($hfMap), colouredMap()];
  if (!shown || !coloured) return nothing;
  const { map, settings } = shown;
  const { description, anyFrequency } = HF_LAYERS[map.layer];
  const subject = anyFrequency ? '' : ` ${bandName(settings)} · ${signalSummary(settings)}.`;
  const greyLineSwitch = switchField({
    label: 'Grey line',
    hint: 'The orange line is where the sun rises and sets. The shaded side has night.',
    value: watch($hfDisplay).greyLine,
    onChange: (greyLine) => editSettings('Change colours', ({ display }) => Object.assign(display.hf, { greyLine })),
  });
  return [
    html`<p class="hint hf-about">${description}${subject}</p>`,
    legendEditor('hf', map.layer, coloured.legend, greyLineSwitch),
  ];
}

export function hfLayerCard(): Content {
  const layers = HF_LAYER_IDS.map((value) => ({ value, label: HF_LAYERS[value].name }));
  return [hfForm.select('layer', 'Layer', layers), view(colourKey), view(legendDetails)];
}

function reading({ layer, categories }: HfMap, value: number | undefined): Content {
  if (value === undefined) return html`<p class="hint">Outside the map's radius</p>`;
  const { scale, noValue = 'No signal' } = HF_LAYERS[layer];
  if (Number.isNaN(value)) return html`<p class="reading"><small>${noValue}</small></p>`;
  const unit = scale?.unit;
  const name = layer === 'sUnits' ? formatSMeter(value) : categories?.find((each) => each.value === value)?.name;
  const format = layer === 'disagreement' ? formatSigned : formatNumber;
  return html`<p class="reading">${name ?? html`${format(value, unit === 'MHz' ? 1 : 0)} <small>${unit}</small>`}</p>`;
}

/** The value at a place, and the way there. */
export function readout(place: LatLon): Content {
  const shown = watch($hfMap);
  if (!shown) return nothing;
  const { transmitter, longPath, radiusKm } = shown.settings;
  const shortM = distanceM(transmitter, place);
  const rangeM = longPath ? 2 * Math.PI * EARTH_RADIUS_M - shortM : shortM;
  const azimuthDeg = wrap(Math.round(bearingDeg(transmitter, place)) + (longPath ? 180 : 0), 360);
  const isMapped = radiusKm === null || shortM <= 1000 * radiusKm;
  return [
    reading(shown.map, isMapped ? cellValue(shown.map.raster, place) : undefined),
    html`<p class="hint">${formatPlace(place, 'locator')}, ${formatDistance(rangeM)} on ${withUnit(azimuthDeg, '°')}</p>`,
  ];
}
