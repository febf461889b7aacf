import type { Map as MapLibreMap } from 'maplibre-gl';
import { clamp, RADIANS_PER_DEGREE, wrapSignedDeg } from '../../core/math';
import { type Bounds, unwrapLon } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import type { Camera } from '../state/map';
import type { MapScene } from '../state/map-content';
import { createProjection, deckViewport } from './projection';

const PITCH_3D_DEG = 58;
const MAX_PITCH_DEG = 78;
const MARGIN_PX = 24;
/** The layer card covers this much of the map's right edge, or the top of a map no wider than `PHONE_PX`. */
const CARD_PX = 280;
const PHONE_PX = 500;

/** Marks a move as the app's own, so that `MapView` does not answer it with `movePivotToTerrain`. */
const OWN_MOVE = { pivoting: true };

/** Raises the camera's pivot to the ground at the map's centre. */
export function liftPivotToGround(map: MapLibreMap, scene: MapScene): void {
  const { lat, lng } = map.getCenter();
  const elevation = scene.position({ lat, lon: lng })[2];
  if (elevation !== map.getCenterElevation()) map.jumpTo({ elevation }, OWN_MOVE);
}

/** Tilts the camera for the 3D view, or levels it and locks it for the others. */
export function applyViewLimits(map: MapLibreMap, scene: MapScene): void {
  const is3d = scene.view === '3d';
  if (is3d) {
    map.setMaxPitch(MAX_PITCH_DEG);
    map.dragRotate.enable();
    map.touchZoomRotate.enableRotation();
    map.keyboard.enableRotation();
  }
  map.jumpTo({ pitch: is3d ? PITCH_3D_DEG : 0, bearing: 0 }, OWN_MOVE);
  if (is3d) return;
  map.setMaxPitch(0);
  map.dragRotate.disable();
  map.touchZoomRotate.disableRotation();
  map.keyboard.disableRotation();
}

/** Moves the camera's pivot along its line of sight onto the terrain, so that turning and zooming stay above ground. */
export function movePivotToTerrain(map: MapLibreMap, scene: MapScene): void {
  const projection = createProjection(map, scene);
  const target = projection.toPlace({ x: projection.width / 2, y: projection.height / 2 });
  if (!target) return;
  const viewport = deckViewport(map);
  const eyeZ = viewport.unprojectPosition(viewport.cameraPosition)[2];
  const [before, elevation] = [map.getCenterElevation(), scene.position(target)[2]];
  if (Math.abs(elevation - before) < 1 || eyeZ <= elevation) return;
  const zoom = map.getZoom() + Math.log2((eyeZ - before) / (eyeZ - elevation));
  map.jumpTo({ center: [unwrapLon(target.lon, map.getCenter().lng), target.lat], elevation, zoom }, OWN_MOVE);
}

export function frameBounds(map: MapLibreMap, scene: MapScene, { west, south, east, north }: Bounds): void {
  const { clientWidth, clientHeight } = map.getContainer();
  if (scene.view === 'globe' && east - west > 120) {
    // The globe's diameter is the world's width over π, and it grows with the latitude at the centre.
    const lat = (south + north) / 2;
    const diameterPx = 1.05 * Math.min(clientWidth, clientHeight) * Math.cos(lat * RADIANS_PER_DEGREE);
    map.jumpTo({ center: [(west + east) / 2, lat], zoom: Math.log2((Math.PI * diameterPx) / 512) });
    return;
  }
  const corners: [number, number, number, number] = [west, clamp(south, -85, 84.9), east, clamp(north, -84.9, 85)];
  const margin = Math.min(MARGIN_PX, clientHeight / 8);
  const padding = {
    top: clientWidth <= PHONE_PX ? Math.min(CARD_PX / 2, clientHeight / 4) : margin,
    bottom: margin,
    left: margin,
    right: clientWidth > clientHeight + CARD_PX / 2 ? CARD_PX / 2 : margin,
  };
  map.fitBounds(corners, { padding, bearing: map.getBearing(), animate: false }, OWN_MOVE);
  liftPivotToGround(map, scene);
}

export function revealPlace(map: MapLibreMap, scene: MapScene, place: LatLon): void {
  const { width, height, toScreen } = createProjection(map, scene);
  const point = toScreen(scene.position(place));
  const isInView = point && Math.min(point.x, point.y, width - point.x, height - point.y) > MARGIN_PX;
  if (!isInView) map.jumpTo({ center: place, elevation: scene.position(place)[2] });
}

export function readCamera(map: MapLibreMap): Camera {
  const { lat, lng } = map.getCenter();
  const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));
  return {
    lat: rounded(lat, 6),
    lon: rounded(wrapSignedDeg(lng), 6),
    zoom: rounded(clamp(map.getZoom(), -4, 24), 3),
    bearingDeg: rounded(map.getBearing(), 1),
    pitchDeg: rounded(map.getPitch(), 1),
  };
}

export function restoreCamera(map: MapLibreMap, scene: MapScene, camera: Camera): void {
  const { lat, lon, zoom } = camera;
  const pose = scene.view === '3d' ? { bearing: camera.bearingDeg, pitch: camera.pitchDeg } : {};
  map.jumpTo({ center: [lon, lat], zoom, elevation: scene.position(camera)[2], ...pose });
}
