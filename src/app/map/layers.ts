import type { Layer } from '@deck.gl/core';
import { ScatterplotLayer } from '@deck.gl/layers';
import { atom } from 'nanostores';
import { gridBounds } from '../../geo/grid';
import { whileBusy } from '../state/activity';
import { $view } from '../state/map';
import type { MapScene, Pin } from '../state/map-content';
import { showError } from '../state/toasts';
import { watch } from '../state/watch';
import { currentContents, currentRaster, currentRelief, currentScene } from './contents';
import { pinPosition } from './pin-layout';
import { rasterLayerFactory } from './raster-layer';

const reliefLayer = rasterLayerFactory('relief');
const valuesLayer = rasterLayerFactory('values');

/** The code of the 3D view, once it has loaded. */
const $terrainModule = atom<typeof import('./terrain-layers') | undefined>(undefined);

$view.listen((view) => {
  if (view !== '3d' || $terrainModule.get()) return;
  whileBusy(async () => $terrainModule.set(await import('./terrain-layers'))).catch(showError);
});

function surfaceLayers(scene: MapScene, beforeId: string | undefined): Layer[] {
  const [relief, coloured] = [currentRelief(), currentRaster()];
  const terrainModule = scene.view === '3d' ? watch($terrainModule) : undefined;
  const terrain = relief && terrainModule?.terrainLayer(relief, coloured, scene);
  if (terrain) return [terrain];
  const dark = scene.theme === 'dark';
  const onGlobe = scene.view === 'globe';
  return [
    relief && reliefLayer({ area: gridBounds(relief.elevation.grid), relief, dark }, onGlobe, beforeId),
    coloured && valuesLayer({ area: gridBounds(coloured.raster.grid), coloured, dark }, onGlobe, beforeId),
  ].filter((layer) => layer !== undefined);
}

/** Every pin as a dot, which is all that shows of those without room for a marker. */
function dotLayer(id: string, pins: Pin[], scene: MapScene): Layer {
  return new ScatterplotLayer<Pin>({
    id: `${id}-${scene.view}`,
    data: pins,
    getPosition: (pin) => pinPosition(pin, scene),
    getFillColor: (pin) => (pin.dimmed ? [150, 158, 168] : [255, 255, 255]),
    getLineColor: [16, 22, 31],
    getRadius: 3.5,
    radiusUnits: 'pixels',
    lineWidthUnits: 'pixels',
    stroked: true,
    billboard: scene.view === '3d',
    parameters: { depthCompare: 'always' },
    updateTriggers: { getPosition: [scene] },
  });
}

/** All that deck.gl draws, from the bottom up. It watches what it reads. */
export function currentLayers(beforeId: string | undefined): Layer[] {
  const scene = currentScene();
  const contents = currentContents();
  const pinLayers = contents.flatMap((content, index) => {
    const pins = content.pins?.(scene) ?? [];
    if (pins.length === 0) return [];
    const masts = scene.view === '3d' ? watch($terrainModule)?.mastLayer(`masts-${index}`, pins, scene) : undefined;
    return [masts ?? [], dotLayer(`dots-${index}`, pins, scene)].flat();
  });
  return [
    ...contents.flatMap((content) => content.underlay?.(scene, beforeId) ?? []),
    ...surfaceLayers(scene, beforeId),
    ...contents.flatMap((content) => content.layers?.(scene) ?? []),
    ...pinLayers,
  ];
}
