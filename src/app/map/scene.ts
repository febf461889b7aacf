import { valueAt } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import type { MapViewKind } from '../state/map';
import type { MapScene } from '../state/map-content';
import type { Relief } from '../worker/relief';

/** In 3D the lowest ground lies on the base map, so that the terrain does not float above its surroundings. */
export function createScene(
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
