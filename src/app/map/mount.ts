import { messageOf } from '../../core/errors';
import { holdBusy } from '../state/activity';
import { $camera } from '../state/map';
import { notify } from '../state/toasts';
import { followOnlineStyle } from './base-map';
import { MapView } from './map-view';

/** A driver that has just reset needs a moment before it grants a new context. */
const RECOVERY_MS = 1000;

let current: MapView | undefined;

function create(container: HTMLElement): void {
  try {
    current = new MapView(container, $camera.get());
  } catch (error) {
    container.replaceChildren();
    notify({
      level: 'error',
      text: 'The map cannot be drawn, because this browser gives no WebGL 2. Editing, saving and exporting still work.',
      details: [messageOf(error)],
      action: { label: 'Try again', run: () => create(container) },
    });
    return;
  }
  const view = current;
  view.map.getCanvas().addEventListener('webglcontextlost', () => {
    if (view !== current) return;
    const release = holdBusy();
    current = undefined;
    view.destroy();
    setTimeout(() => {
      create(container);
      if (current) notify({ level: 'info', text: 'The graphics driver was reset, and the map has been drawn again.' });
      release();
    }, RECOVERY_MS);
  });
}

/** Puts the map in `container`, and a new one whenever the graphics driver takes the old one away. */
export function mountMap(container: HTMLElement): void {
  followOnlineStyle();
  create(container);
}

export function zoomBy(levels: number): void {
  current?.map.zoomTo(current.map.getZoom() + levels, { duration: 200 });
}

export function faceNorth(): void {
  current?.map.resetNorth({ duration: 300 });
}
