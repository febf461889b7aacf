import type { Layer } from '@deck.gl/core';
import { atom, computed } from 'nanostores';
import type { ClutterSettings } from '../../../propagation/clutter/settings';
import type { Building } from '../../../terrain/clutter/roofs';
import { LiveJob } from '../../state/live-job';
import { $camera } from '../../state/map';
import type { MapScene } from '../../state/map-content';
import { $project } from '../../state/project';
import { memo, watch } from '../../state/watch';
import { inWorker } from '../../state/worker-client';
import { $terrainVersion } from '../terrain/files';
import type { buildingLayers } from './building-layers';

/** Below this zoom a house is smaller than a pixel. */
const MIN_ZOOM = 12.5;
/** The middle of the map is rounded to this, so that a small pan asks for nothing. */
const PLACE_STEP_DEG = 0.005;

export const $clutter = computed($project, ({ clutter }) => clutter);

const $place = computed($camera, (camera) =>
  camera && camera.zoom >= MIN_ZOOM
    ? [camera.lat, camera.lon].map((degrees) => Math.round(degrees / PLACE_STEP_DEG) * PLACE_STEP_DEG).join(' ')
    : undefined,
);

/** The buildings, and the code that draws them, which is loaded only once there are some. */
const $drawn = atom<{ buildings: Building[]; draw: typeof buildingLayers } | undefined>(undefined);
const job = new LiveJob();

const load = memo((place: string, settings: ClutterSettings, _terrainVersion: number): void =>
  job.request(async (task) => {
    const [lat, lon] = place.split(' ').map(Number);
    const buildings = await inWorker('buildings', 'buildingsNear', { centre: { lat, lon }, settings }, task);
    $drawn.set(
      buildings.length > 0 ? { buildings, draw: (await import('./building-layers')).buildingLayers } : undefined,
    );
  }),
);

/** The buildings round the middle of the map, once it is close enough to show them. */
export function nearbyBuildingLayers(scene: MapScene): Layer[] {
  const [place, settings] = [watch($place), watch($clutter)];
  if (place === undefined || settings.preset === 'fast' || scene.view === 'globe') return [];
  load(place, settings, watch($terrainVersion));
  const drawn = watch($drawn);
  return drawn ? drawn.draw(drawn.buildings, scene) : [];
}

export function buildingCredits(): string[] {
  return [...new Set(watch($drawn)?.buildings.map(({ attribution }) => attribution))];
}
