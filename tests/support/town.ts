import { latticeAt } from '../../src/geo/lattice';
import { METRES_PER_DEGREE } from '../../src/geo/sphere';
import { makeProject } from '../../src/project/project';
import { newEngine } from './studies';
import { FILES_ONLY, hgtTile, newTerrain } from './terrain';

const { stepLat, stepLon } = latticeAt(0.5, 5);

/** Constructed towns lie round this place: the centre of a map cell of 5 m, in the middle of the tile N00E000. */
export const ORIGIN = {
  lat: (Math.floor(0.5 / stepLat) + 0.5) * stepLat,
  lon: (Math.floor(0.5 / stepLon) + 0.5) * stepLon,
};

/** The place some metres east and north of the origin. */
export const at = (eastM, northM = 0, origin = ORIGIN) => ({
  lat: origin.lat + northM / METRES_PER_DEGREE,
  lon: origin.lon + eastM / (METRES_PER_DEGREE * Math.cos((origin.lat * Math.PI) / 180)),
});

/** A closed, anticlockwise ring. */
export const ring = (west, south, east, north, origin = ORIGIN) =>
  [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ].map(([x, y]) => [at(x, y, origin).lon, at(x, y, origin).lat]);

export const area = (properties, ...rings) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Polygon', coordinates: rings },
});

export const house = (height, ...box) => area({ building: 'yes', height }, ring(...box));

export const jsonBytes = (value) => new TextEncoder().encode(JSON.stringify(value));
export const geoJson = (features) => jsonBytes({ type: 'FeatureCollection', features });

/** An engine for a town on level ground or on `groundAt(eastM)`, and a maker of projects with one site at the origin. */
export async function town(backend, features, groundAt) {
  const terrain = newTerrain();
  await terrain.addFile('town.geojson', geoJson(features));
  const heightAt = (_lat, lon) => groundAt((lon - ORIGIN.lon) * METRES_PER_DEGREE);
  if (groundAt) await terrain.addFile('N00E000.hgt', hgtTile(0, 0, heightAt));
  const project = ({ heightM = 30, frequencyMHz = 1800, model = 'free-space', propagation, ...rest } = {}) =>
    makeProject({
      sites: [{ ...ORIGIN, name: 'Mast', heightM, sectors: [{ frequencyMHz }] }],
      propagation: { model, kFactor: 1e9, ...propagation },
      radio: { heightM: 2 },
      study: { radiusKm: 0.31, resolutionM: 5 },
      terrain: { ...FILES_ONLY, levelGroundM: 10 },
      ...rest,
    });
  return { engine: await newEngine(backend, terrain), terrain, project };
}
