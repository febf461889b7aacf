import type { FeatureCollection, MultiPolygon, Polygon, Position } from 'geojson';
import { feature } from 'topojson-client';
import topoJson from 'world-atlas/countries-50m.json?raw';
import { unwrapLon } from './grid';

type Topology = Parameters<typeof feature>[0];

/** Lets longitudes run on across the antimeridian, and closes a ring round the south pole along the map's edge. */
function unwrap(ring: Position[]): Position[] {
  let previous = ring[0][0];
  const points = ring.map(([lon, lat]) => {
    previous = unwrapLon(lon, previous);
    return [previous, lat];
  });
  const [first] = points;
  return Math.abs(previous - first[0]) < 180 ? points : [...points, [previous, -90], [first[0], -90], first];
}

/** The countries of the world at 1:50 million, from Natural Earth. The data is large, so import this module lazily. */
export function countryOutlines(): FeatureCollection<MultiPolygon> {
  const topology: Topology = JSON.parse(topoJson);
  const { features } = feature(topology, topology.objects.countries) as FeatureCollection<Polygon | MultiPolygon>;
  const mend = (rings: Position[][]): Position[][] =>
    rings.filter((ring) => ring.some(([, lat]) => lat > -89)).map(unwrap);
  return {
    type: 'FeatureCollection',
    features: features.map(({ geometry }) => {
      const polygons = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
      return { type: 'Feature', properties: {}, geometry: { type: 'MultiPolygon', coordinates: polygons.map(mend) } };
    }),
  };
}
