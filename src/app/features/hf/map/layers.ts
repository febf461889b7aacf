import type { Layer } from '@deck.gl/core';
import { gridBounds } from '../../../../geo/grid';
import type { ContinuousLegend } from '../../../../layers/legend';
import type { HfSettings } from '../../../../project/hf';
import { subsolarPoint } from '../../../../propagation/hf/sun';
import { casedLines, type Rgb, WHITE } from '../../../map/lines';
import { rasterLayerFactory } from '../../../map/raster-layer';
import type { MapScene } from '../../../state/map-content';
import { memo, watch } from '../../../state/watch';
import { $hfMap } from '../results';
import { $hf, $hfDisplay } from '../settings';
import { greatCircleLine, sunElevations, terminator } from './lines';

const GREY_LINE_COLOUR: Rgb = [255, 176, 92];

/** Colours the sun's elevation and hides daylight. Every value left is under `min`, so night is an even black. */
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
  return { night: sunElevations(sun), lines: [{ path: terminator(sun), colour: GREY_LINE_COLOUR, widthPx: 2 }] };
});

const circuitPath = memo(({ transmitter, receiver, longPath }: HfSettings) =>
  receiver ? [{ path: greatCircleLine(transmitter, receiver, longPath), colour: WHITE, widthPx: 2.5 }] : [],
);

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
  const { view } = scene;
  // With no depth test, only culling hides the far side of the globe.
  const parameters = { depthCompare: 'always', cullMode: view === 'globe' ? 'back' : 'none' } as const;
  const style = { casingPx: 1.5, casingAlpha: 170, antialiasing: true, wrapLongitude: view !== 'globe', parameters };
  return [
    ...nightLayers(nightOver, 0.08, scene),
    ...casedLines(`hf-grey-line-${view}`, shownDaylight()?.lines ?? [], false, style),
    ...casedLines(`hf-path-${view}`, circuitPath(watch($hf)), false, style),
  ];
}
