import { InputError } from '../../core/errors';
import type { Notice } from '../../core/task';
import { counted } from '../../terrain/wording';
import { parseJson } from '../json';
import { cleanText, quoted } from '../source';
import { type Cell, FeatureSheet, MAX_ROWS, POSITION, type Sheet, tooMany } from './sheet';

type JsonObject = Readonly<Record<string, unknown>>;

const SHAPES = ['LineString', 'MultiLineString', 'Polygon', 'MultiPolygon'];
/** Names of WGS 84 and of the datums within two metres of it: ETRS89, NAD83, GDA94 and GDA2020. */
const GEOGRAPHIC = /CRS:?84|\b(?:4326|4979|4258|4269|4283|7844)$/;

function objectOf(value: unknown): JsonObject {
  return typeof value === 'object' && value !== null ? (value as JsonObject) : {};
}

function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  if (value === null || value === undefined) return '';
  return typeof value === 'object' ? 'a list or an object' : cleanText(String(value));
}

function propertiesOf(value: unknown): [string, Cell][] {
  return Object.entries(objectOf(value)).map(([heading, cell]) => [cleanText(heading), cellOf(cell)]);
}

function positionsOf({ type, coordinates, geometries }: JsonObject): readonly unknown[] {
  if (type === 'Point') return [coordinates];
  if (type === 'MultiPoint') return listOf(coordinates);
  return listOf(geometries).flatMap((part) => (objectOf(part).type === 'Point' ? [objectOf(part).coordinates] : []));
}

/** A row for each point of a GeoJSON file, or for each object of a plain JSON list. */
export function geoJsonSheet(text: string, name: string, notices: Notice[]): Sheet {
  const json = parseJson(text, name);
  const root = objectOf(json);
  const system = objectOf(objectOf(root.crs).properties).name;
  if (typeof system === 'string' && !GEOGRAPHIC.test(system)) {
    throw new InputError(`${name}: its coordinates are in ${quoted(system)}; export it in WGS 84 (EPSG:4326)`);
  }
  const sheet = new FeatureSheet(name, 'feature');
  const items = [json, root.features].find(Array.isArray) ?? [json];
  if (items.length > MAX_ROWS) throw tooMany(name, MAX_ROWS, 'features');
  let shapes = 0;
  for (const [i, item] of items.map(objectOf).entries()) {
    const geometry = 'coordinates' in item ? item : objectOf(item.geometry);
    const properties = propertiesOf('geometry' in item || 'coordinates' in item ? item.properties : item);
    const positions = positionsOf(geometry).map(listOf);
    for (const [lon, lat] of positions) {
      sheet.add(i + 1, [[POSITION[0], cellOf(lat)], [POSITION[1], cellOf(lon)], ...properties]);
    }
    if (SHAPES.includes(String(cellOf(geometry.type)))) shapes++;
    else if (positions.length === 0) {
      sheet.add(
        i + 1,
        properties,
        geometry.type ? `its geometry ${quoted(String(cellOf(geometry.type)))} is no Point` : undefined,
      );
    }
  }
  if (shapes > 0)
    notices.push({
      level: 'warning',
      text: `${name}: left out ${counted(shapes, 'feature')} with a line or an area, as only points are read.`,
    });
  return sheet.finish();
}
