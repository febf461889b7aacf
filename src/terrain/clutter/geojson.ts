import { InputError } from '../../core/errors';
import { type FeatureCollector, isRecord } from './features';

/** Collections of geometries inside one another. */
const MAX_NESTING = 8;

export function isClosed(line: unknown): boolean {
  if (!Array.isArray(line) || line.length < 4) return false;
  const [first, last] = [line[0], line[line.length - 1]];
  return Array.isArray(first) && Array.isArray(last) && first[0] === last[0] && first[1] === last[1];
}

/** The polygons in a geometry. Some exporters write a building as a closed line, which `acceptLines` admits. */
function geometryPolygons(geometry: unknown, acceptLines: boolean, place: string, depth = 0): unknown[] {
  if (!isRecord(geometry)) return [];
  const { type, coordinates, geometries } = geometry;
  if (type === 'Polygon') return [coordinates];
  if (type === 'MultiPolygon') return Array.isArray(coordinates) ? coordinates : [coordinates];
  if (type === 'LineString') return acceptLines && isClosed(coordinates) ? [[coordinates]] : [];
  if (type !== 'GeometryCollection' || !Array.isArray(geometries)) return [];
  if (depth >= MAX_NESTING) throw new InputError(`${place}: geometries are nested more than ${MAX_NESTING} deep`);
  return geometries.flatMap((part) => geometryPolygons(part, acceptLines, place, depth + 1));
}

/** Adds one GeoJSON feature, or a bare geometry. `index` counts from 0. */
export function addGeoJsonFeature(collector: FeatureCollector, feature: unknown, index: number): void {
  if (!isRecord(feature)) throw new InputError(`feature ${index + 1} is not an object`);
  const { id, properties } = feature;
  const hasId = typeof id === 'string' || typeof id === 'number';
  const place = hasId ? `feature ${index + 1} (${String(id).slice(0, 40)})` : `feature ${index + 1}`;
  const geometry = 'geometry' in feature ? feature.geometry : feature;
  const isPolygon = isRecord(geometry) && geometry.type === 'Polygon';
  const polygons = geometryPolygons(geometry, !isPolygon && collector.isTagged(properties), place);
  if (polygons.length > 0) collector.add(polygons, properties, place);
  else collector.remark('other', place);
}
