import { InputError } from '../../core/errors';
import { tooManyError } from '../../core/limits';
import type { Notice } from '../../core/task';
import { parseJson } from '../json';
import { cleanText, quoted } from '../text-file';
import { FeatureSheetBuilder, MAX_ROWS, type Property, type Sheet, type SheetCell } from './sheet';

type JsonObject = Readonly<Record<string, unknown>>;

const SHAPES = ['LineString', 'MultiLineString', 'Polygon', 'MultiPolygon'];
/** Names of WGS 84 and of the datums within two metres of it: ETRS89, NAD83, GDA94 and GDA2020. */
const GEOGRAPHIC = /CRS:?84|\b(?:4326|4979|4258|4269|4283|7844)$/;

function asObject(value: unknown): JsonObject {
  return typeof value === 'object' && value !== null ? (value as JsonObject) : {};
}

function asList(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

function toCell(value: unknown): SheetCell {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  if (value === null || value === undefined) return '';
  return typeof value === 'object' ? 'a list or an object' : cleanText(String(value));
}

function readProperties(value: unknown): Property[] {
  return Object.entries(asObject(value)).map(([heading, cell]) => [cleanText(heading), toCell(cell)]);
}

function pointPositions({ type, coordinates, geometries }: JsonObject): readonly unknown[] {
  if (type === 'Point') return [coordinates];
  if (type === 'MultiPoint') return asList(coordinates);
  return asList(geometries).flatMap((part) => (asObject(part).type === 'Point' ? [asObject(part).coordinates] : []));
}

/** A row for each point of a GeoJSON file, or for each object of a plain JSON list. */
export function readGeoJsonSheet(text: string, name: string, notices: Notice[]): Sheet {
  const json = parseJson(text, name);
  const root = asObject(json);
  const system = asObject(asObject(root.crs).properties).name;
  if (typeof system === 'string' && !GEOGRAPHIC.test(system)) {
    throw new InputError(`${name}: its coordinates are in ${quoted(system)}; export it in WGS 84 (EPSG:4326)`);
  }
  const sheet = new FeatureSheetBuilder(name, 'feature', notices);
  const items = [json, root.features].find(Array.isArray) ?? [json];
  if (items.length > MAX_ROWS) throw tooManyError(name, MAX_ROWS, 'features');
  let shapes = 0;
  for (const [i, item] of items.map(asObject).entries()) {
    const geometry = 'coordinates' in item ? item : asObject(item.geometry);
    const properties = readProperties('geometry' in item || 'coordinates' in item ? item.properties : item);
    const positions = pointPositions(geometry).map(asList);
    for (const [lon, lat] of positions) sheet.addPoint(i + 1, toCell(lat), toCell(lon), properties);
    const type = String(toCell(geometry.type));
    if (SHAPES.includes(type)) shapes++;
    else if (positions.length === 0) {
      sheet.add(i + 1, properties, geometry.type ? `its geometry ${quoted(type)} is no Point` : undefined);
    }
  }
  sheet.warnLeftOut(shapes, 'feature', ' with a line or an area, as only points are read');
  return sheet.finish();
}
