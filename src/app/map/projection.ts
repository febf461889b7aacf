import { WebMercatorViewport } from '@deck.gl/core';
import type { Map as MapLibreMap } from 'maplibre-gl';
import { mix, RADIANS_PER_DEGREE, wrapSignedDeg } from '../../core/math';
import { unwrapLon } from '../../geo/grid';
import { EARTH_RADIUS_M, type LatLon } from '../../geo/sphere';
import type { MapPosition, MapScene } from '../state/map-content';

export interface ScreenPoint {
  x: number;
  y: number;
}

/** Converts between places and pixels, for one position of the camera. */
export interface ScreenProjection {
  width: number;
  height: number;
  bearingDeg: number;
  /** At the centre of the map. */
  metresPerPixel: number;
  /** Undefined behind the camera or the globe. */
  toScreen(position: MapPosition): ScreenPoint | undefined;
  /** The ground under a pixel; undefined in the sky. */
  toPlace(point: ScreenPoint): LatLon | undefined;
}

type Mapping = Pick<ScreenProjection, 'toScreen' | 'toPlace'>;

const WORLD_PIXELS_AT_ZOOM_0 = 512;
const RAY_STEPS = 400;

/** A place picked on the screen, to a tenth of a metre, which keeps the project's numbers short. */
export function roundPlace({ lat, lon }: LatLon): LatLon {
  return { lat: Number(lat.toFixed(6)), lon: Number(lon.toFixed(6)) };
}

function flatMapping(map: MapLibreMap, onGlobe: boolean): Mapping {
  const centreLon = map.getCenter().lng;
  return {
    toScreen: ([lon, lat]) => {
      const point = map.project([unwrapLon(lon, centreLon), lat]);
      if (!onGlobe) return point;
      // A place on the far side lands on a pixel that belongs to another place.
      const back = map.unproject(point);
      const eastDeg = wrapSignedDeg(back.lng - lon) * Math.cos(lat * RADIANS_PER_DEGREE);
      return Math.abs(back.lat - lat) + Math.abs(eastDeg) < 0.5 ? point : undefined;
    },
    toPlace: ({ x, y }) => {
      const place = map.unproject([x, y]);
      const back = map.project(place);
      return Math.hypot(back.x - x, back.y - y) < 2 ? { lat: place.lat, lon: wrapSignedDeg(place.lng) } : undefined;
    },
  };
}

/** deck.gl's camera for the map as it stands. */
export function deckViewport(map: MapLibreMap): WebMercatorViewport {
  const { clientWidth: width, clientHeight: height } = map.getContainer();
  const { lng: longitude, lat: latitude } = map.getCenter();
  const pose = { zoom: map.getZoom(), pitch: map.getPitch(), bearing: map.getBearing() };
  const position = [0, 0, map.getCenterElevation()];
  return new WebMercatorViewport({ width, height, longitude, latitude, position, ...pose });
}

/** Walks the ray through a pixel until it meets the terrain, or the base map beside it. */
function castRay(viewport: WebMercatorViewport, scene: MapScene, { x, y }: ScreenPoint): LatLon | undefined {
  const eye = viewport.cameraPosition;
  const ahead = viewport.projectPosition(viewport.unproject([x, y, 0.9]));
  if (ahead[2] >= eye[2]) return undefined;
  const toBase = eye[2] / (eye[2] - ahead[2]);
  const along = (share: number): { place: LatLon; above: boolean } => {
    const [lon, lat, z] = viewport.unprojectPosition(eye.map((from, i) => mix(from, ahead[i], share * toBase)));
    const place = { lat, lon: wrapSignedDeg(lon) };
    return { place, above: z > scene.position(place)[2] };
  };
  let step = 1;
  while (step < RAY_STEPS && along(step / RAY_STEPS).above) step++;
  let [near, far] = [(step - 1) / RAY_STEPS, step / RAY_STEPS];
  for (let halving = 0; halving < 12; halving++) {
    const middle = (near + far) / 2;
    if (along(middle).above) near = middle;
    else far = middle;
  }
  return along(far).place;
}

function terrainMapping(map: MapLibreMap, scene: MapScene): Mapping {
  const viewport = deckViewport(map);
  return {
    toScreen: ([lon, lat, z]) => {
      const [x, y, depth] = viewport.project([unwrapLon(lon, viewport.longitude), lat, z]);
      return depth < 1.01 ? { x, y } : undefined;
    },
    toPlace: (point) => castRay(viewport, scene, point),
  };
}

export function createProjection(map: MapLibreMap, scene: MapScene): ScreenProjection {
  const { clientWidth: width, clientHeight: height } = map.getContainer();
  const parallelM = 2 * Math.PI * EARTH_RADIUS_M * Math.cos(map.getCenter().lat * RADIANS_PER_DEGREE);
  return {
    width,
    height,
    bearingDeg: map.getBearing(),
    metresPerPixel: parallelM / (WORLD_PIXELS_AT_ZOOM_0 * 2 ** map.getZoom()),
    ...(scene.view === '3d' ? terrainMapping(map, scene) : flatMapping(map, scene.view === 'globe')),
  };
}
