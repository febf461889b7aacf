import { valueAt } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import type { MapViewKind } from '../state/map';
import type { MapScene, Relief } from '../state/map-content';

/** In 3D the lowest ground lies on the base map, so that the terrain does not float above its surroundings. */
export function createScene(
  view: MapViewKind,
  theme: MapScene['theme'],
  ground: Relief | undefined,
  exaggeration: number,
): MapScene {
  const groundM = (place: LatLon): number => (ground ? valueAt(ground.elevation, place) : Number.NaN);
  return {
    view,
    theme,
    groundM,
    position: (place, altitudeM) => {
      const z = view === '3d' && ground ? ((altitudeM ?? groundM(place)) - ground.lowestM) * exaggeration : 0;
      return [place.lon, place.lat, z || 0];
    },
  };
}
