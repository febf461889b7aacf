import type { MultiPolygon } from 'geojson';
import { encodeText } from '../../core/text';
import { describeMap, type ExportedMap } from './map';

export interface MapPolygon {
  geometry: MultiPolygon;
  colour: string;
  properties: object;
}

/** RFC 7946. `fill` and `stroke` are the style properties that GitHub, Mapbox and uMap draw by. */
export function writeGeoJson(map: ExportedMap, polygons: readonly MapPolygon[]): Uint8Array {
  const { stepLon, stepLat } = map.raster.grid;
  // A ten-thousandth of a cell keeps rings apart that pass close to each other.
  const precision = 10 ** Math.ceil(4 - Math.log10(Math.min(stepLon, stepLat)));
  const round = (point: number[]): number[] => point.map((degrees) => Math.round(degrees * precision) / precision);
  const features = polygons.map(({ geometry, colour, properties }) => ({
    type: 'Feature',
    properties: { ...properties, fill: colour.slice(0, 7), stroke: colour.slice(0, 7) },
    geometry: { ...geometry, coordinates: geometry.coordinates.map((rings) => rings.map((ring) => ring.map(round))) },
  }));
  const about = Object.fromEntries(describeMap(map));
  return encodeText(`${JSON.stringify({ type: 'FeatureCollection', about, features })}\n`);
}
