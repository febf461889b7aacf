import * as z from 'zod';
import type { Region } from '../analysis/region';
import { InputError } from '../core/errors';
import { checkByteLimit } from '../core/limits';
import { decodeText } from '../core/text';
import { latitude, longitude, validate } from '../core/validate';
import type { NamedFile } from './file';
import { parseJson } from './json';

export const MAX_REGION_BYTES = 16 * 1024 ** 2;

const ringsSchema = z.array(z.array(z.tuple([longitude, latitude], z.unknown())));

/** The coordinates of every polygon in a GeoJSON value. */
function findPolygons(value: unknown): unknown[] {
  if (Array.isArray(value)) return value.flatMap(findPolygons);
  if (typeof value !== 'object' || value === null) return [];
  const { type, coordinates, features, geometry, geometries } = value as Record<string, unknown>;
  if (type === 'Polygon') return [coordinates];
  if (type === 'MultiPolygon') return Array.isArray(coordinates) ? coordinates : [];
  return findPolygons(features ?? geometry ?? geometries);
}

/** The one polygon of a GeoJSON file. */
export function readRegion({ name, bytes }: NamedFile): Region {
  checkByteLimit(name, bytes.length, MAX_REGION_BYTES);
  const polygons = findPolygons(parseJson(decodeText(bytes), name));
  if (polygons.length !== 1) throw new InputError(`${name}: an area is one polygon (found ${polygons.length})`);
  const [ring = [], ...holes] = validate(ringsSchema, polygons[0], `${name}: coordinates`);
  if (holes.length > 0) throw new InputError(`${name}: an area cannot have holes (found ${holes.length})`);
  const corners = ring.map(([lon, lat]) => ({ lat, lon }));
  if (corners.length > 1 && corners[0].lat === corners.at(-1)?.lat && corners[0].lon === corners.at(-1)?.lon)
    corners.pop();
  if (corners.length < 3) throw new InputError(`${name}: an area needs three corners (found ${corners.length})`);
  return corners;
}
