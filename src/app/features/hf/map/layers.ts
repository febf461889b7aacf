import type { Color, Layer } from '@deck.gl/core';
import { PathLayer } from '@deck.gl/layers';
import { gridBounds } from '../../../../geo/grid';
import type { ContinuousLegend } from '../../../../layers/legend';
import type { HfSettings } from '../../../../project/hf';
import { subsolarPoint } from '../../../../propagation/hf/sun';
import { rasterLayerFactory } from '../../../map/raster-layer';
import type { MapScene } from '../../../state/map-content';
import { memo, watch } from '../../../state/watch';
import { $hfMap } from '../results';
import { $hf, $hfDisplay } from '../settings';
import { greatCircleLine, type Polyline, sunElevations, terminator } from './lines';

const CASING: Color = [16, 22, 31, 170];
const PATH_COLOUR: Color = [255, 255, 255];
const GREY_LINE_COLOUR: Color = [255, 176, 92];

/** Black wherever the sun has set: every such value lies under `min`. */
const NIGHT: ContinuousLegend = {
  kind: 'continuous',
  title: 'Night',
  unit: '°',
  palette: 'grey',
  min: 90,
  max: 180,
  threshold: { value: 0, hide: 'above' },
};

const [nightUnder, nightOver] = [rasterLayerFactory('hf-night-under'), rasterLayerFactory('hf-night-over')];

const daylight = memo((month: number, hourUtc: number) => {
  const sun = subsolarPoint(month, hourUtc);
  return { night: sunElevations(sun), lines: [terminator(sun)] };
});

const pathOf = memo(({ transmitter, receiver, longPath }: HfSettings) =>
  receiver ? [greatCircleLine(transmitter, receiver, longPath)] : [],
);

/** A line on a dark casing, which shows on any colour. */
function casedLine(id: string, data: Polyline[], colour: Color, widthPx: number, { view }: MapScene): Layer[] {
  const stroke = (part: string, getColor: Color, getWidth: number): Layer =>
    new PathLayer<Polyline>({
      id: `${id}-${part}-${view}`,
      data,
      getPath: (line) => line,
      getColor,
      getWidth,
      widthUnits: 'pixels',
      antialiasing: true,
      wrapLongitude: view !== 'globe',
      // With no depth test, only culling hides the far side of the globe.
      parameters: { depthCompare: 'always', cullMode: view === 'globe' ? 'back' : 'none' },
    });
  return [stroke('casing', CASING, widthPx + 1.5), stroke('line', colour, widthPx)];
}

/** The time is that of the map on screen, so that the two move together. */
function shownDaylight(): ReturnType<typeof daylight> | undefined {
  const { month, hourUtc } = watch($hfMap)?.settings ?? watch($hf);
  return watch($hfDisplay).greyLine ? daylight(month, hourUtc) : undefined;
}

function nightLayers(layer: typeof nightOver, opacity: number, { theme, view }: MapScene, beforeId?: string): Layer[] {
  const raster = shownDaylight()?.night;
  if (!raster) return [];
  const coloured = { raster, legend: NIGHT, opacity };
  return [layer({ area: gridBounds(raster.grid), coloured, dark: theme === 'dark' }, view === 'globe', beforeId)];
}

/** Most of night's shade lies under the map's colours, so that they still match the legend. */
export function nightShade(scene: MapScene, beforeId: string | undefined): Layer[] {
  return nightLayers(nightUnder, scene.theme === 'dark' ? 0.3 : 0.06, scene, beforeId);
}

export function lineLayers(scene: MapScene): Layer[] {
  return [
    ...nightLayers(nightOver, 0.08, scene),
    ...casedLine('hf-grey-line', shownDaylight()?.lines ?? [], GREY_LINE_COLOUR, 2, scene),
    ...casedLine('hf-path', pathOf(watch($hf)), PATH_COLOUR, 2.5, scene),
  ];
}
