import { uniqueKey } from '../../core/cache';
import { InputError } from '../../core/errors';
import { formatCount, formatList } from '../../core/format';
import { RADIANS_PER_DEGREE, wrapSignedDeg } from '../../core/math';
import type { Notice } from '../../core/task';
import { METRES_PER_DEGREE } from '../../geo/sphere';
import type { DataSource } from '../surface';
import { type PolygonSet, PolygonSetBuilder, type Ring } from './polygon-set';
import { buildingHeight, classify, HEIGHT_SOURCE, type Tags } from './tags';

/** The buildings and ground cover of one file or tile. */
export interface ClutterFeatures extends DataSource {
  key: string;
  buildings: PolygonSet | undefined;
  cover: PolygonSet | undefined;
  /** What was passed over or assumed in reading it. */
  notices: Notice[];
}

export const OSM_CREDIT = '© OpenStreetMap contributors';

/** An outline that reaches further from its first point is a district or a study area, whatever its tags say. */
const MAX_BUILDING_RADIUS_M = 2000;

/** A smaller footprint of unknown height is a kiosk or a shed. */
const MIN_HOUSE_AREA_M2 = 30;

const REMARKS = {
  unreadable: ['warning', 'with a height that cannot be read, which was assumed instead'],
  broken: ['warning', 'left out because the outline is incomplete'],
  huge: ['warning', 'left out as too large for a building'],
  untagged: ['info', 'without tags, taken as buildings'],
  other: ['info', 'left out as neither building, wood, water nor built-up land'],
} as const;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function lowerCased(properties: unknown): Tags {
  if (!isRecord(properties)) return {};
  const tags = isRecord(properties.tags) ? properties.tags : properties;
  const isLowerCase = Object.keys(tags).every((key) => key === key.toLowerCase());
  return isLowerCase
    ? tags
    : Object.fromEntries(Object.entries(tags).map(([key, value]) => [key.toLowerCase(), value]));
}

function checkRing(ring: unknown, place: string): Ring {
  if (!Array.isArray(ring)) throw new InputError(`${place}: its outline is not a list of points`);
  for (const point of ring) {
    if (!Array.isArray(point) || typeof point[0] !== 'number' || typeof point[1] !== 'number') {
      throw new InputError(`${place}: a point of its outline is not a pair of numbers`);
    }
    if (Math.abs(point[0]) <= 360 && Math.abs(point[1]) <= 90) continue;
    throw new InputError(
      `${place}: ${point[0]}, ${point[1]} is not a longitude and a latitude; convert a projected file with: ogr2ogr -t_srs EPSG:4326 OUT IN`,
    );
  }
  return ring;
}

function isHuge(ring: Ring): boolean {
  const [lon, lat] = ring[0];
  const reachDeg = MAX_BUILDING_RADIUS_M / METRES_PER_DEGREE;
  const cosLat = Math.cos(lat * RADIANS_PER_DEGREE);
  return ring.some(([x, y]) => Math.abs(y - lat) > reachDeg || Math.abs(wrapSignedDeg(x - lon)) * cosLat > reachDeg);
}

function areaM2(ring: Ring): number {
  const [lon, lat] = ring[0];
  let twice = 0;
  for (let i = 2; i < ring.length; i++) {
    twice +=
      wrapSignedDeg(ring[i - 1][0] - lon) * (ring[i][1] - lat) -
      wrapSignedDeg(ring[i][0] - lon) * (ring[i - 1][1] - lat);
  }
  return Math.abs(twice / 2) * METRES_PER_DEGREE ** 2 * Math.cos(lat * RADIANS_PER_DEGREE);
}

/** Sorts tagged polygons into buildings and cover, and keeps count of all that it cannot use. */
export class FeatureCollector {
  private readonly buildings = new PolygonSetBuilder();
  private readonly cover = new PolygonSetBuilder();
  private readonly remarks = new Map<keyof typeof REMARKS, string[]>();

  remark(kind: keyof typeof REMARKS, place: string): void {
    const places = this.remarks.get(kind) ?? [];
    places.push(place);
    this.remarks.set(kind, places);
  }

  /** Whether a thing with these properties says that it is a building or cover. */
  isTagged(properties: unknown): boolean {
    const kind = classify(lowerCased(properties));
    return kind !== undefined && kind !== 'untagged';
  }

  /** `polygons` is unchecked: a list of polygons, each a list of rings with the outer one first. */
  add(polygons: unknown, properties: unknown, place: string): void {
    const tags = lowerCased(properties);
    const kind = classify(tags);
    if (kind === undefined) {
      this.remark('other', place);
      return;
    }
    if (!Array.isArray(polygons) || !polygons.every(Array.isArray)) {
      throw new InputError(`${place}: its coordinates are not those of a polygon`);
    }
    const height = typeof kind === 'number' ? undefined : buildingHeight(tags);
    if (height?.unreadable) this.remark('unreadable', `${place} (${height.unreadable})`);
    if (kind === 'untagged') this.remark('untagged', place);
    for (const polygon of polygons) {
      const [outer = [], ...holes] = polygon.map((ring) => checkRing(ring, place));
      const rings = [outer, ...holes.filter((hole) => hole.length >= 3)];
      if (outer.length < 3) this.remark('broken', place);
      else if (!height) this.cover.add(rings, kind as number, 0);
      else if (isHuge(outer)) this.remark('huge', place);
      else if (height.heightSource === HEIGHT_SOURCE.unknown && areaM2(outer) < MIN_HOUSE_AREA_M2)
        this.buildings.add(rings, HEIGHT_SOURCE.outbuilding, 1);
      else this.buildings.add(rings, height.heightSource, height.amount);
    }
  }

  finish({ name, attribution }: DataSource): ClutterFeatures {
    const notices = [...this.remarks].map(([kind, places]): Notice => {
      const [level, what] = REMARKS[kind];
      const which = level === 'warning' ? `: ${formatList(places)}` : '';
      return { level, text: `${name}: ${formatCount(places.length, 'feature')} ${what}${which}.` };
    });
    const [buildings, cover] = [this.buildings.finish(), this.cover.finish()];
    return { key: uniqueKey(), name, attribution, buildings, cover, notices };
  }
}
