import { atom } from 'nanostores';
import type { Bounds } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import type { ViewSettings } from '../../project/display';

export type MapViewKind = ViewSettings['projection'];
export type Camera = NonNullable<ViewSettings['camera']>;

export const $view = atom<MapViewKind>('2d');
/** How much heights are stretched in the 3D view. */
export const $exaggeration = atom(1.5);

/** The place under the pointer, or last tapped. */
export const $cursor = atom<LatLon | undefined>(undefined);

/** Where the map looks, as of the end of its last movement. Its `lat` and `lon` are the centre. */
export const $camera = atom<Camera | undefined>(undefined);
/** The area on screen, as of the same moment. */
export const $visibleBounds = atom<Bounds | undefined>(undefined);

/** Where the map was last asked to go. */
export const $cameraTarget = atom<{ bounds: Bounds } | { centre: LatLon } | { camera: Camera } | undefined>(undefined);

export function mapCentre(): LatLon | undefined {
  const camera = $camera.get();
  return camera && { lat: camera.lat, lon: camera.lon };
}

export function showBounds(bounds: Bounds): void {
  $cameraTarget.set({ bounds });
}

/** Brings a place into view, if it is not, without zooming. */
export function showPlace(centre: LatLon): void {
  $cameraTarget.set({ centre });
}

/** Set while the app waits for the user to click a place on the map. */
export const $pendingPick = atom<{ prompt: string; answer(place: LatLon | undefined): void } | undefined>(undefined);

/** Asks for one place: "Click where the site stands". Gives undefined when the user backs out. */
export function pickOnMap(prompt: string): Promise<LatLon | undefined> {
  $pendingPick.get()?.answer(undefined);
  return new Promise((resolve) => {
    const answer = (place: LatLon | undefined): void => {
      $pendingPick.set(undefined);
      resolve(place);
    };
    $pendingPick.set({ prompt, answer });
  });
}
