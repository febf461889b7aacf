import { atom } from 'nanostores';
import { valueAt } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import { $exaggeration, $pendingPick, $view, type MapViewKind } from '../state/map';
import type { ColouredRaster, MapContent, MapScene, Pin } from '../state/map-content';
import { $theme } from '../state/preferences';
import { withErrorToast } from '../state/toasts';
import { memo, watch } from '../state/watch';
import { $mode, $tool } from '../state/workspace';
import type { Relief } from '../worker/relief';
import type { ScreenProjection } from './projection';

/** Replaced whenever the camera moves. Undefined while there is no map. */
export const $projection = atom<ScreenProjection | undefined>(undefined);

/** In 3D the lowest ground lies on the base map, so that the terrain does not float above its surroundings. */
function createScene(
  view: MapViewKind,
  theme: MapScene['theme'],
  relief: Relief | undefined,
  exaggeration: number,
): MapScene {
  const groundM = (place: LatLon): number => (relief ? valueAt(relief.elevation, place) : Number.NaN);
  return {
    view,
    theme,
    groundM,
    position: (place, altitudeM) => {
      const z = view === '3d' && relief ? ((altitudeM ?? groundM(place)) - relief.lowestM) * exaggeration : 0;
      return [place.lon, place.lat, z || 0];
    },
  };
}

const sceneFor = memo(createScene);

/** What draws on the map: the mode, then the open tool. This and the `current` functions below watch what they read. */
export function currentContents(): MapContent[] {
  return [watch($mode), watch($tool)?.tool].filter((content) => content !== undefined);
}

export function currentRelief(): Relief | undefined {
  return watch($mode)?.relief?.();
}

export function currentScene(): MapScene {
  return sceneFor(watch($view), watch($theme), currentRelief(), watch($exaggeration));
}

export function currentRaster(): ColouredRaster | undefined {
  return watch($tool)?.tool.raster?.() ?? watch($mode)?.raster?.();
}

export function currentPins(): Pin[] {
  const scene = currentScene();
  return currentContents().flatMap((content) => content.pins?.(scene) ?? []);
}

/** Hands a click to the first that wants it: a pending `pickOnMap`, the open tool, the pin, the mode. */
export function handleClick(place: LatLon, pin?: Pin): void {
  const tool = $tool.get()?.tool;
  const picking = $pendingPick.get();
  void withErrorToast(() => {
    if (picking) picking.answer(place);
    else if (tool?.onMapClick) tool.onMapClick(place, pin);
    else if (pin?.onSelect) pin.onSelect();
    else $mode.get()?.onMapClick?.(place, pin);
  });
}
