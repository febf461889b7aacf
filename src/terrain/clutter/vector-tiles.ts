import { classifyRings, VectorTile } from '@mapbox/vector-tile';
import { PbfReader } from 'pbf';
import { type Notice, type Task, untilCancelled } from '../../core/task';
import { decodeText } from '../../core/text';
import { clipBounds } from '../../geo/bounds';
import { type Bounds, unwrapLon } from '../../geo/grid';
import {
  formatTileUrl,
  latFromMercatorY,
  lonFromMercatorX,
  mercatorX,
  mercatorY,
  type TileId,
  tileBounds,
  tilesOver,
} from '../../geo/mercator';
import { distanceM, type LatLon } from '../../geo/sphere';
import { BASE_MAP_TILES } from '../../propagation/clutter/settings';
import type { DataSource } from '../surface';
import { describeFailures, forEachTile } from '../tiles/batch';
import { hostName, type TileClient, type TileFormat } from '../tiles/client';
import { TileError } from '../tiles/download';
import { type ClutterFeatures, FeatureCollector, OSM_CREDIT } from './features';

/** The OpenMapTiles schema has building heights at this zoom alone. */
const ZOOM = 14;
/** A site takes the tiles this many steps round its own: about what a screen of the base map loads. */
const TILES_AROUND = 3;
/** Until the page is reloaded, so that a large network never turns into a bulk download from a free service. */
const MAX_TILES = 500;
/** What the schema gives a building that has neither height nor storeys. */
const SCHEMA_DEFAULT_HEIGHT_M = 5;
const POLYGON = 3;

type Properties = Record<string, unknown>;

/** For each layer of the schema, the OpenStreetMap tags that its features stand for. */
const TAGS_OF_LAYER: Readonly<Record<string, (properties: Properties) => Properties>> = {
  building: ({ render_height: height, hide_3d: hasParts }) =>
    hasParts ? {} : { building: 'yes', height: height === SCHEMA_DEFAULT_HEIGHT_M ? undefined : height },
  landcover: ({ class: kind, subclass }) => ({ natural: kind === 'wood' ? kind : subclass }),
  landuse: ({ class: kind }) => ({ landuse: kind }),
  water: ({ class: kind, brunnel }) => (brunnel === 'tunnel' ? {} : { natural: kind === 'ocean' ? 'sea' : 'water' }),
};

function decodeTile(bytes: Uint8Array, { z, x, y }: TileId, source: DataSource): ClutterFeatures {
  const collector = new FeatureCollector();
  const { layers } = new VectorTile(new PbfReader(bytes));
  for (const [name, toTags] of Object.entries(TAGS_OF_LAYER)) {
    for (let i = 0; i < (layers[name]?.length ?? 0); i++) {
      const feature = layers[name].feature(i);
      const tags = toTags(feature.properties);
      if (feature.type !== POLYGON || !collector.isTagged(tags)) continue;
      const place = (point: { x: number; y: number }): number[] => [
        lonFromMercatorX((x + point.x / feature.extent) / 2 ** z),
        latFromMercatorY((y + point.y / feature.extent) / 2 ** z),
      ];
      const polygons = classifyRings(feature.loadGeometry()).map((rings) => rings.map((ring) => ring.map(place)));
      collector.add(polygons, tags, name);
    }
  }
  return { ...collector.finish(source), notices: [] };
}

function vectorFormat(tile: TileId, source: DataSource): TileFormat<ClutterFeatures> {
  return {
    decode: async (bytes) => {
      if (bytes[0] === '<'.charCodeAt(0)) throw new TileError('the answer is a web page, not a tile', 'unusable');
      try {
        return decodeTile(bytes, tile, source);
      } catch {
        throw new TileError('the file is incomplete or not a vector tile', 'transient');
      }
    },
    bytesOf: ({ buildings, cover }) => (buildings?.bytes ?? 0) + (cover?.bytes ?? 0) + 100,
    neverStored: true,
  };
}

const TILE_JSON: TileFormat<string> = {
  decode: async (bytes) => {
    try {
      const template: unknown = JSON.parse(decodeText(bytes)).tiles[0];
      if (typeof template === 'string' && template.includes('{z}')) return template;
    } catch {
      // Reported below, with an answer that parses but names no tiles.
    }
    throw new TileError('the answer is not TileJSON', 'unusable');
  },
  bytesOf: (template) => template.length,
  neverStored: true,
};

function tilesAround(bounds: Bounds, site: LatLon): { tiles: TileId[]; reachM: number | undefined } {
  const centre = { lat: site.lat, lon: unwrapLon(site.lon, bounds.west) };
  const [x, y] = [mercatorX(centre.lon), mercatorY(centre.lat)].map((fraction) => Math.floor(fraction * 2 ** ZOOM));
  const near = tileBounds({ z: ZOOM, x, y }, TILES_AROUND - 0.01);
  const tiles = clipBounds(bounds, near).flatMap((part) => tilesOver(part, ZOOM));
  const isCut = bounds.west < near.west || bounds.east > near.east;
  return {
    tiles,
    reachM: isCut ? distanceM(centre, { ...centre, lon: centre.lon + (near.east - near.west) / 2 }) : undefined,
  };
}

/** Buildings, woods and water from a service of vector tiles. They are held in memory and never stored. */
export class VectorTiles {
  private readonly asked = new Set<string>();

  constructor(private readonly client: TileClient) {}

  async features(
    url: string,
    bounds: Bounds,
    site: LatLon,
    task: Task,
  ): Promise<{ sets: ClutterFeatures[]; notices: Notice[] }> {
    const host = hostName(url);
    const warn = (text: string): Notice => ({ level: 'warning', text: `Buildings from the map are missing: ${text}.` });
    let template = url;
    try {
      if (!url.includes('{z}')) template = await untilCancelled(this.client.get(url, TILE_JSON), task);
    } catch (error) {
      if (error instanceof TileError) return { sets: [], notices: [warn(`${host}: ${error.message}`)] };
      throw error;
    }
    const credit = url === BASE_MAP_TILES ? `OpenFreeMap © OpenMapTiles, data ${OSM_CREDIT}` : OSM_CREDIT;
    const source = { name: `Map tiles (${host})`, attribution: credit };
    const { tiles, reachM } = tilesAround(bounds, site);
    const sets: ClutterFeatures[] = [];
    const failed = await forEachTile(tiles, 'Loading buildings', task, async (tile, index) => {
      sets[index] = await this.client.get(this.admit(formatTileUrl(template, tile)), vectorFormat(tile, source));
    });
    const notices = failed.length > 0 ? [warn(describeFailures(failed, host))] : [];
    if (reachM) {
      const text = `Buildings and woods are taken from the map only within about ${Math.round(reachM / 1000)} km of a site; open a file for more.`;
      notices.push({ level: 'info', text });
    }
    return { sets: sets.filter(Boolean), notices };
  }

  private admit(address: string): string {
    if (this.asked.size < MAX_TILES) this.asked.add(address);
    if (this.asked.has(address)) return address;
    throw new TileError(`${MAX_TILES} tiles have been taken already; open a file of buildings instead`, 'unusable');
  }
}
