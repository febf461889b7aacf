import { InputError } from '../../core/errors';
import { type FeatureCollector, isRecord } from './features';
import { isClosed } from './geojson';

type Element = Record<string, unknown>;
type Line = number[][];

function records(list: unknown): Element[] {
  return Array.isArray(list) ? list.filter(isRecord) : [];
}

/** Joins ways end to end, in either direction, into closed rings. Undefined if one stays open. */
function joinRings(lines: readonly Line[]): Line[] | undefined {
  const unused = new Set(lines);
  const byEnd = new Map<string, Line[]>();
  for (const line of lines) {
    for (const end of [String(line[0]), String(line.at(-1))]) {
      if (!byEnd.get(end)?.push(line)) byEnd.set(end, [line]);
    }
  }
  const rings: Line[] = [];
  for (const first of unused) {
    unused.delete(first);
    const ring = [...first];
    while (!isClosed(ring)) {
      const end = String(ring.at(-1));
      const next = byEnd.get(end)?.find((line) => unused.has(line));
      if (!next) return undefined;
      unused.delete(next);
      for (const point of (String(next[0]) === end ? next : next.toReversed()).slice(1)) ring.push(point);
    }
    rings.push(ring);
  }
  return rings;
}

function encloses(ring: Line, [lon, lat]: number[]): boolean {
  let inside = false;
  for (let i = 1; i < ring.length; i++) {
    const [[fromLon, fromLat], [toLon, toLat]] = [ring[i - 1], ring[i]];
    if (fromLat > lat === toLat > lat) continue;
    if (lon < fromLon + ((lat - fromLat) * (toLon - fromLon)) / (toLat - fromLat)) inside = !inside;
  }
  return inside;
}

/** The elements of an Overpass answer, made with `out geom` or with the nodes listed beside their ways. */
export class OverpassReader {
  readonly elements: Element[];
  private readonly nodes = new Map<unknown, Element>();
  private readonly ways = new Map<unknown, Element>();

  constructor(answer: Element) {
    if (typeof answer.remark === 'string' && /error/i.test(answer.remark)) {
      throw new InputError(`the Overpass server did not finish this answer: ${answer.remark.slice(0, 200)}`);
    }
    const all = records(answer.elements);
    for (const element of all) {
      if (element.type === 'node') this.nodes.set(element.id, element);
      if (element.type === 'way') this.ways.set(element.id, element);
    }
    // Nodes, and ways without tags, are only the parts of other things.
    this.elements = all.filter(({ type, tags }) => type !== 'node' && isRecord(tags));
  }

  add(collector: FeatureCollector, element: Element): void {
    const place = `${element.type === 'way' ? 'way' : 'relation'} ${typeof element.id === 'number' ? element.id : 'without an id'}`;
    if (!collector.isTagged(element.tags)) {
      collector.remark('other', place);
      return;
    }
    const members = element.type === 'way' ? [{ ...element, ref: element.id }] : records(element.members);
    const polygons = this.polygons(members.filter(({ type }) => type === 'way'));
    if (polygons?.length) collector.add(polygons, element.tags, place);
    else collector.remark('broken', place);
  }

  private line(member: Element): Line | undefined {
    const way = member.geometry ? member : this.ways.get(member.ref);
    const listed = Array.isArray(way?.nodes) ? way.nodes.map((id) => this.nodes.get(id)) : undefined;
    const points: unknown[] | undefined = Array.isArray(way?.geometry) ? way.geometry : listed;
    const isPlaced = (point: unknown): point is { lon: number; lat: number } =>
      isRecord(point) && typeof point.lon === 'number' && typeof point.lat === 'number';
    return points && points.length >= 2 && points.every(isPlaced)
      ? points.map(({ lon, lat }) => [lon, lat])
      : undefined;
  }

  private polygons(members: Element[]): Line[][] | undefined {
    const ringsWithRole = (roles: unknown[]): Line[] | undefined => {
      const lines = members.filter(({ role }) => roles.includes(role)).map((member) => this.line(member));
      return lines.every((line) => line !== undefined) ? joinRings(lines) : undefined;
    };
    const [outers, holes] = [ringsWithRole(['outer', 'outline', '', undefined]), ringsWithRole(['inner'])];
    if (!outers || !holes) return undefined;
    // A hole may touch its outline at a corner, but hardly at the middle of a side.
    const midSide = ([from, to]: Line): number[] => [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    return outers.map((outer) => [outer, ...holes.filter((hole) => encloses(outer, midSide(hole)))]);
  }
}
